package dev.modelfile.processor.read;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.processor.find.ProjectFiles;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.processor.find.Resources;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.annotation.processing.Filer;

/** Runs the checks with the options that both annotations have, and those of the build. */
public final class Checker {
  private final Annotated site;
  private final Resources resources;
  private final ProjectFiles files;
  private final AnnotationCheck check = new AnnotationCheck();
  private Options options;

  /** Reports any code that cannot be suppressed. */
  public Checker(Annotated site, ProjectFiles files, Filer filer, InputRecord inputs) {
    this.files = files;
    this.site = site;
    this.resources = new Resources(files.searchPath(), filer, inputs);
    options = files.project().flags().withFiles(FileCheck.IF_PRESENT);
    site.text("name").ifPresent(check::name);
    for (FileCheck weights : site.constants("files", FileCheck.class)) {
      options = options.withFiles(weights);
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
    Options chosen = options.withDirectory(original == null ? null : original.getParent());
    return recorded(
        files.check(
            chosen,
            original,
            resources,
            here -> check.checkBytes(resource.shownName(), resource.content(), here)));
  }

  CheckedModelfile check(String source, String text) throws IOException {
    Options chosen = options.withDirectory(resources.searchPath().home().orElse(null));
    return recorded(
        files.check(chosen, null, resources, here -> check.checkText(source, text, here)));
  }

  /** Whether the settings leave a file out of a folder's search. */
  boolean excludes(Path file) {
    return files.project().excludes(file);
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
