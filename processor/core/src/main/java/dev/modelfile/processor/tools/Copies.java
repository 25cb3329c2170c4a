package dev.modelfile.processor.tools;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.PropertiesFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /**
   * What is remembered of a copy.
   *
   * @param original the digest that its original had
   * @param contents every digest that shows the file to be our copy still
   */
  private record Known(String original, Set<String> contents) {
    static Known parse(String entry) {
      List<String> digests = List.of(entry.split(" ", -1));
      return new Known(digests.get(0), new HashSet<>(digests));
    }
  }

  static void update(SourceSet sources) throws IOException {
    Path stateFile = sources.buildFolder().resolve("modelfile/" + sources.name() + ".properties");
    Map<String, String> state = PropertiesFile.read(stateFile);
    Map<String, Known> known = new TreeMap<>();
    state.forEach((name, entry) -> known.put(name, Known.parse(entry)));
    for (InputRecord record : sources.records().values()) {
      for (Map.Entry<String, String> copy : record.all(InputRecord.Kind.COPY).entrySet()) {
        String name = sources.output().relativize(Path.of(copy.getKey())).toString();
        Known recorded = Known.parse(copy.getValue());
        known.computeIfAbsent(name, unused -> recorded).contents.addAll(recorded.contents);
      }
    }
    Map<String, String> next = new TreeMap<>();
    for (Map.Entry<String, Known> entry : known.entrySet()) {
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
  private static Optional<String> update(SourceSet sources, Path copy, Known known)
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
      if (known.contents.contains(content)) {
        Files.delete(copy);
      }
      return Optional.empty();
    }
    String edited = Disk.fingerprint(original);
    if (known.original.equals(content)
        && !edited.equals(content)
        && !sources.layout().filters(copy)) {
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
