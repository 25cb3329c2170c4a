package dev.modelfile.processor.read;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.processor.find.Locks;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.processor.find.Resources;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the checks with the options that both annotations have, and those of the build. */
public final class Checker {
  private final Annotated site;
  private final Resources resources;
  private final Locks locks;
  private final AnnotationCheck check = new AnnotationCheck();
  private Options options = Options.DEFAULT.withFiles(FileCheck.IF_PRESENT);

  /** Reports any code that cannot be suppressed. */
  public Checker(Annotated site, Resources resources, Locks locks) {
    this.locks = locks;
    this.site = site;
    this.resources = resources;
    for (FileCheck files : site.constants("files", FileCheck.class)) {
      options = options.withFiles(files);
    }
    for (Dialect dialect : site.constants("dialect", Dialect.class)) {
      options = options.withDialect(dialect);
    }
    for (Object code : site.values("suppress")) {
      try {
        options = options.suppressing(List.of((String) code));
      } catch (IllegalArgumentException e) {
        site.error(
            "suppress",
            Code.INVALID_ANNOTATION,
            String.valueOf(e.getMessage()),
            "Correct it, or remove it.");
      }
    }
  }

  Annotated site() {
    return site;
  }

  Resources resources() {
    return resources;
  }

  void add(Overrides overrides) {
    overrides.applyTo(check);
  }

  CheckedModelfile check(Resource resource) throws IOException {
    Path original = resource.original();
    Options here = optionsIn(original == null ? null : original.getParent());
    return recorded(check.checkBytes(resource.shownName(), resource.content(), here));
  }

  CheckedModelfile check(String source, String text) throws IOException {
    Options here = optionsIn(resources.searchPath().home().orElse(null));
    return recorded(check.checkText(source, text, here));
  }

  private Options optionsIn(@Nullable Path folder) throws IOException {
    return options.withDirectory(folder).withTarget(locks.targetFor(folder, resources));
  }

  private CheckedModelfile recorded(CheckedModelfile modelfile) throws IOException {
    if (options.files() != FileCheck.IGNORE) {
      for (Path weights : modelfile.weightsPaths()) {
        resources.inputs().addWeights(weights.toAbsolutePath());
      }
    }
    return modelfile;
  }
}
