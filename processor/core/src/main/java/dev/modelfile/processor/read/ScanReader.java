package dev.modelfile.processor.read;

import dev.modelfile.Diagnostic;
import dev.modelfile.processor.find.NotFound;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads a {@code @ModelfileScan}: every Modelfile in a folder. */
public final class ScanReader {
  private ScanReader() {}

  /** Reports every mistake, and returns a class for each file. */
  public static List<ModelClass> read(Checker checker) throws IOException {
    Annotated site = checker.site();
    String written = site.text("value").orElse("");
    List<ModelClass> classes = new ArrayList<>();
    for (Resource resource : checker.resources().scan(written, site.packageName())) {
      CheckedModelfile modelfile = checker.check(resource);
      Path file = Objects.requireNonNull(resource.original());
      // An excluded file is checked too, since that records the settings as an input.
      if (checker.excludes(file) || (modelfile.hasErrors() && !FileNames.isModelfile(file))) {
        continue;
      }
      for (Diagnostic found : modelfile.diagnostics()) {
        site.report("value", found);
      }
      String className = JavaNames.classFor(FileNames.modelNameOf(file).orElseThrow());
      classes.add(new ModelClass(site, className, resource.name(), modelfile, true));
    }
    if (classes.isEmpty()) {
      site.error(
          "value",
          Code.RESOURCE_NOT_FOUND,
          "no folder "
              + Characters.quoted(written)
              + " has a NAME.Modelfile, Modelfile.NAME or NAME/Modelfile",
          NotFound.advice(checker.resources().searchPath(), written, site.packageName(), true));
    }
    return classes;
  }
}
