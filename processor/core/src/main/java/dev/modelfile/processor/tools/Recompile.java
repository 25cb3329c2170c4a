package dev.modelfile.processor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.write.Outputs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Makes Maven's compiler run again, by removing only what that compile puts back. */
final class Recompile {
  private Recompile() {}

  static void force(SourceSet sources) throws IOException {
    // Constants are compiled into the classes that use them, so every class may be out of date.
    for (Path root : sources.sourceRoots()) {
      for (Path source : JavaFiles.under(root)) {
        Files.deleteIfExists(
            sources.output().resolve(withoutEnding(root.relativize(source)) + ".class"));
      }
    }
    String usualFolder = sources.isTest() ? "generated-test-sources" : "generated-sources";
    Set<Path> generated =
        new TreeSet<>(JavaFiles.under(sources.buildFolder().resolve(usualFolder)));
    Map<Path, InputRecord> records = sources.records();
    for (InputRecord record : records.values()) {
      record.all(InputRecord.Kind.GENERATED).keySet().forEach(file -> generated.add(Path.of(file)));
    }
    for (Path source : generated) {
      removeIfOurs(source, sources);
    }
    // These go last, so that a build that is stopped halfway starts over.
    for (Path record : records.keySet()) {
      Files.delete(record);
    }
    sources.describe();
  }

  private static void removeIfOurs(Path source, SourceSet sources) throws IOException {
    String name = generatedClassIn(source, sources).orElse(null);
    if (name != null) {
      for (String output : Outputs.filesOf(name)) {
        Files.deleteIfExists(sources.output().resolve(output));
      }
      Files.delete(source);
    }
  }

  /** Returns the name of the class in a source that the processor wrote into the build folder. */
  private static Optional<String> generatedClassIn(Path source, SourceSet sources)
      throws IOException {
    if (!Files.isRegularFile(source) || isUsersOwn(source, sources)) {
      return Optional.empty();
    }
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(source), UTF_8))) {
      if (!Outputs.HEADER.equals(lines.readLine())) {
        return Optional.empty();
      }
      String second = String.valueOf(lines.readLine());
      String prefix =
          second.startsWith("package ")
              ? second.substring("package ".length()).replace(';', '.')
              : "";
      return Optional.of(prefix + withoutEnding(Objects.requireNonNull(source.getFileName())));
    }
  }

  /** A generated class that was taken into the sources may be reached through a link. */
  private static boolean isUsersOwn(Path file, SourceSet sources) throws IOException {
    for (Path root : sources.sourceRoots()) {
      if (!root.startsWith(sources.buildFolder())
          && Files.exists(root)
          && file.toRealPath().startsWith(root.toRealPath())) {
        return true;
      }
    }
    return false;
  }

  private static String withoutEnding(Path source) {
    String name = source.toString();
    return name.substring(0, name.length() - ".java".length());
  }
}
