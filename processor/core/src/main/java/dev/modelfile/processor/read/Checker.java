package dev.modelfile.processor.read;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.processor.find.Locks;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.processor.find.Resources;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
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
  private final FileCheck files;

  /** Reports any code that cannot be suppressed. */
  public Checker(Annotated site, Resources resources, Locks locks) {
    this.locks = locks;
    this.site = site;
    this.resources = resources;
    List<FileCheck> written = site.constants("files", FileCheck.class);
    this.files = written.isEmpty() ? FileCheck.IF_PRESENT : written.get(0);
    check.files(files);
    for (Dialect dialect : site.constants("dialect", Dialect.class)) {
      check.dialect(dialect);
    }
    for (Object code : site.values("suppress")) {
      try {
        check.suppress((String) code);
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
    startIn(original == null ? null : original.getParent());
    return recorded(check.checkBytes(resource.shownName(), resource.content()));
  }

  CheckedModelfile check(String source, String text) throws IOException {
    startIn(resources.searchPath().home().orElse(null));
    return recorded(check.checkText(source, text));
  }

  private void startIn(@Nullable Path folder) throws IOException {
    check.directory(folder);
    check.target(locks.targetFor(folder, resources));
  }

  private CheckedModelfile recorded(CheckedModelfile modelfile) throws IOException {
    if (files != FileCheck.IGNORE) {
      for (Path weights : modelfile.weightsPaths()) {
        resources.inputs().addWeights(weights.toAbsolutePath());
      }
    }
    return modelfile;
  }
}
