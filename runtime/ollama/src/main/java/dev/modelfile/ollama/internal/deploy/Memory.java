package dev.modelfile.ollama.internal.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Small notes in the user's cache folder, which spare work on a later run. One that is lost,
 * damaged or cannot be written costs only that work.
 */
public final class Memory {
  private static final int MAX_NOTE_BYTES = 1 << 16;

  private final @Nullable Path folder;

  private Memory(@Nullable Path folder) {
    this.folder = folder;
  }

  public static Memory of(Map<String, String> environment) {
    String cache = environment.getOrDefault("XDG_CACHE_HOME", "");
    try {
      Path root =
          cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache);
      // A user with no home has "?" for one.
      return new Memory(root.isAbsolute() ? root.resolve("modelfile") : null);
    } catch (InvalidPathException e) {
      return new Memory(null);
    }
  }

  /** Returns the lines of the note on a subject, or none. */
  List<String> recall(String subject) {
    if (folder == null || !Files.isRegularFile(fileOf(folder, subject))) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(fileOf(folder, subject))) {
      List<String> lines = new String(in.readNBytes(MAX_NOTE_BYTES), UTF_8).lines().toList();
      List<String> note = lines.stream().skip(1).toList();
      return lines.indexOf(checksum(subject, note)) == 0 ? note : List.of();
    } catch (IOException lost) {
      return List.of();
    }
  }

  /** Replaces the note on a subject. A reader that meets half of it sees a wrong checksum. */
  void remember(String subject, List<String> note) {
    if (folder == null) {
      return;
    }
    try {
      Files.createDirectories(folder);
      Files.writeString(
          fileOf(folder, subject), checksum(subject, note) + "\n" + String.join("\n", note));
    } catch (IOException readOnly) {
      // The next run does the work again.
    }
  }

  private static Path fileOf(Path folder, String subject) {
    return folder.resolve(Digests.of(subject).replace(':', '-'));
  }

  private static String checksum(String subject, List<String> note) {
    return Digests.of(subject + "\n" + String.join("\n", note));
  }
}
