package dev.modelfile.runtime.internal.shared.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.runtime.internal.shared.files.SafeFile;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A lock's file as it was before an update: absent, whole, or salvaged. */
final class StoredLock {
  private static final Pattern FORMAT_LINE = Pattern.compile("(?m)^lock-format (\\d{1,9})");

  private final Path file;
  private final byte @Nullable [] bytes;
  private final Salvage content;
  private final boolean isWhole;

  private StoredLock(Path file, byte @Nullable [] bytes, Salvage content, boolean isWhole) {
    this.file = file;
    this.bytes = bytes;
    this.content = content;
    this.isWhole = isWhole;
  }

  /**
   * Reads a file that may be replaced.
   *
   * @throws IllegalArgumentException if it is of a later format, or is some other file
   */
  static StoredLock read(Path file) {
    try {
      if (!Files.exists(file)) {
        return new StoredLock(file, null, new Salvage(Map.of(), Set.of(), false), true);
      }
      if (!Files.isRegularFile(file) || Files.size(file) > Limits.LOCK_BYTES) {
        throw notALock(file);
      }
      return parse(file, Files.readAllBytes(file));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private static StoredLock parse(Path file, byte[] bytes) {
    Source source = Decoder.decode(file.toString(), bytes);
    try {
      Map<String, List<Base>> entries = new TreeMap<>();
      LockReader.read(source).entries().forEach((key, entry) -> entries.put(key, List.of(entry)));
      return new StoredLock(file, bytes, new Salvage(entries, Set.of(), false), true);
    } catch (InvalidLock e) {
      // Either side of a conflict may be of a later format, which is whole and must not be lost.
      for (MatchResult format : FORMAT_LINE.matcher(source.text()).results().toList()) {
        if (Integer.parseInt(format.group(1)) > Lock.FORMAT) {
          throw InvalidLock.laterFormat(source.span(format.start(), format.end()), format.group(1));
        }
      }
      // A slip in --lock must not cost the user another file.
      if (!file.endsWith(Lock.FILE_NAME)
          && bytes.length > 0
          && !source.text().contains("lock-format ")) {
        throw notALock(file);
      }
      return new StoredLock(file, bytes, Salvage.of(source.text()), false);
    }
  }

  private static IllegalArgumentException notALock(Path file) {
    return new IllegalArgumentException(
        Characters.visible(
            file + " is not a lock, so it was left as it is. Delete it, or name another file."));
  }

  boolean isWhole() {
    return isWhole;
  }

  Salvage content() {
    return content;
  }

  void replace(String text) {
    byte[] replacement = text.getBytes(UTF_8);
    if (replacement.length > Limits.LOCK_BYTES) {
      throw new LockPlan.Refused(
          "these bases need more than the "
              + (Limits.LOCK_BYTES >> 20)
              + " MB that a lock may have. Give each folder a lock of its own.");
    }
    if (bytes == null) {
      SafeFile.create(file, replacement);
    } else {
      SafeFile.replace(file, bytes, replacement);
    }
  }
}
