package dev.modelfile.processor.read;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.processor.find.Resources;
import dev.modelfile.runtime.internal.bridge.AnnotationCheck;
import dev.modelfile.runtime.internal.bridge.AnnotationCheck.Mistake;
import dev.modelfile.runtime.internal.bridge.CheckedModelfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the checks with the options that both annotations have, and those of the build. */
public final class Checker {
  private final Annotated site;
  private final Resources resources;
  private final AnnotationCheck check = new AnnotationCheck();
  private final FileCheck files;

  /** Reports any code that cannot be suppressed. */
  public Checker(Annotated site, Resources resources) {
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
            Mistake.INVALID_ANNOTATION,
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
    check.directory(original == null ? null : original.getParent());
    return recorded(check.checkBytes(resource.shownName(), resource.content()));
  }

  CheckedModelfile check(String source, String text) throws IOException {
    check.directory(resources.searchPath().home().orElse(null));
    return recorded(check.checkText(source, text));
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
