package dev.modelfile.processor.read;

import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.Options;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.FileNames;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a {@code @ModelfileScan}: every Modelfile in a resource folder. */
public final class ScanReader {
  private ScanReader() {}

  /** Reports every mistake, and returns the Modelfiles that have no error. */
  public static List<Subject> read(Annotated site, Resources resources) {
    String written = site.text("value").orElse("");
    List<String> names = Resources.candidates(written, site.packageName());
    for (String name : names) {
      for (Path root : resources.folders()) {
        List<Path> files =
            Resources.resolve(root, name).map(ScanReader::modelfilesIn).orElse(List.of());
        if (!files.isEmpty()) {
          Options options = site.options();
          return files.stream().flatMap(file -> read(site, options, root, file).stream()).toList();
        }
      }
    }
    site.error(
        "value",
        Code.RESOURCE_NOT_FOUND,
        "no folder "
            + Characters.quoted(written)
            + " has a NAME.Modelfile, Modelfile.NAME or NAME/Modelfile",
        resources.describeSearch(names, false));
    return List.of();
  }

  private static List<Path> modelfilesIn(Path folder) {
    return list(folder).stream()
        .flatMap(
            entry ->
                Files.isDirectory(entry)
                    ? list(entry).stream()
                        .filter(
                            file ->
                                String.valueOf(file.getFileName()).equalsIgnoreCase("Modelfile"))
                    : Stream.of(entry))
        .filter(file -> Files.isRegularFile(file) && FileNames.modelNameOf(file).isPresent())
        .toList();
  }

  private static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Subject> read(Annotated site, Options options, Path root, Path file) {
    String name = root.relativize(file).toString().replace(File.separatorChar, '/');
    Analysis analysis = Resources.inFolder(root, name).orElseThrow().analyse(options);
    Optional<Model> model = analysis.check();
    analysis.diagnostics().inOrder().forEach(finding -> site.report("value", finding));
    String className = JavaNames.classFor(FileNames.modelNameOf(file).orElseThrow());
    return model
        .filter(checked -> !analysis.diagnostics().hasErrors())
        .map(checked -> new Subject(site, className, name, checked, analysis.source(), null));
  }
}
