package dev.modelfile.maven;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.PropertiesFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Keeps Maven's copies of Modelfiles true. Maven leaves the copy of a deleted resource in place,
 * and its older plugins do not copy a file that was replaced by one with an earlier date.
 *
 * <p>The state has an entry for each copy: its path from the output folder, then the digest of its
 * original and its own. 0.1.0 wrote the same file, with only the first digest.
 */
final class Copies {
  private Copies() {}

  static void update(SourceSet sources) throws IOException {
    Path stateFile = sources.buildFolder().resolve("modelfile/" + sources.name() + ".properties");
    Map<String, String> state = PropertiesFile.read(stateFile);
    Map<String, String> known = new TreeMap<>(state);
    for (InputRecord record : sources.records().values()) {
      for (Map.Entry<String, String> copy : record.all(InputRecord.Kind.COPY).entrySet()) {
        String name = sources.output().relativize(Path.of(copy.getKey())).toString();
        known.merge(name, copy.getValue(), (first, second) -> first + " " + second);
      }
    }
    Map<String, String> next = new TreeMap<>();
    for (Map.Entry<String, String> entry : known.entrySet()) {
      Path copy = sources.output().resolve(entry.getKey()).normalize();
      if (liesIn(sources.output(), copy)) {
        update(sources, copy, entry.getValue()).ifPresent(now -> next.put(entry.getKey(), now));
      }
    }
    if (!next.equals(state)) {
      PropertiesFile.write(stateFile, next);
    }
  }

  /** Returns the digests to remember, unless it is a copy no more. */
  private static Optional<String> update(SourceSet sources, Path copy, String digests)
      throws IOException {
    String content = Disk.fingerprint(copy);
    Path original = null;
    for (Path candidate : sources.layout().originalsOf(copy)) {
      if (Files.isRegularFile(candidate)
          && (original == null || Disk.fingerprint(candidate).equals(content))) {
        original = candidate;
      }
    }
    if (original == null) {
      // With any other content, it is no longer the copy that we knew but someone else's file.
      if (digests.contains(content)) {
        Files.delete(copy);
      }
      return Optional.empty();
    }
    String edited = Disk.fingerprint(original);
    if (digests.startsWith(content) && !edited.equals(content) && !sources.layout().filters(copy)) {
      Files.copy(original, copy, StandardCopyOption.REPLACE_EXISTING);
      content = edited;
    }
    return Optional.of(edited + " " + content);
  }

  /** Whether a file is in a folder with no link on the way, which could lead to a source. */
  private static boolean liesIn(Path folder, Path file) throws IOException {
    return file.startsWith(folder)
        && Files.isRegularFile(file)
        && file.toRealPath().equals(folder.toRealPath().resolve(folder.relativize(file)));
  }
}
