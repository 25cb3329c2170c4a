package dev.modelfile.runtime.internal.shared.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.shared.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A lock's file as it was before an update: absent, damaged or whole. */
final class StoredLock {
  private final Path file;
  private final byte @Nullable [] bytes;
  private final Optional<Lock> lock;

  private StoredLock(Path file, byte @Nullable [] bytes, Optional<Lock> lock) {
    this.file = file;
    this.bytes = bytes;
    this.lock = lock;
  }

  /**
   * Reads a file that may be replaced.
   *
   * @throws IllegalArgumentException if it is of a later format, or is some other file
   */
  static StoredLock read(Path file) {
    try {
      if (!Files.exists(file)) {
        return new StoredLock(file, null, Optional.empty());
      }
      if (!Files.isRegularFile(file) || Files.size(file) > Limits.LOCK_BYTES) {
        throw notALock(file);
      }
      byte[] bytes = Files.readAllBytes(file);
      return new StoredLock(file, bytes, parse(file, bytes));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private static Optional<Lock> parse(Path file, byte[] bytes) throws IOException {
    try {
      return Optional.of(LockReader.read(file.toString(), new ByteArrayInputStream(bytes)));
    } catch (InvalidLock e) {
      if (e.isLaterFormat()) {
        throw e;
      }
      // A slip in --lock must not cost the user another file.
      if (!file.endsWith(Lock.FILE_NAME)
          && bytes.length > 0
          && !new String(bytes, UTF_8).contains("lock-format ")) {
        throw notALock(file);
      }
      return Optional.empty();
    }
  }

  private static IllegalArgumentException notALock(Path file) {
    return new IllegalArgumentException(
        Characters.visible(
            file + " is not a lock, so it was left as it is. Delete it, or name another file."));
  }

  boolean isDamaged() {
    return bytes != null && lock.isEmpty();
  }

  Optional<OllamaVersion> version() {
    return lock.map(Lock::ollama);
  }

  Map<String, BaseModel> bases() {
    return lock.map(Lock::bases).orElse(Map.of());
  }

  void replace(String text) {
    byte[] content = text.getBytes(UTF_8);
    if (content.length > Limits.LOCK_BYTES) {
      throw new LockPlan.Refused(
          "these bases need more than the "
              + (Limits.LOCK_BYTES >> 20)
              + " MB that a lock may have. Give each folder a lock of its own.");
    }
    if (bytes == null) {
      SafeFile.create(file, content);
    } else {
      SafeFile.replace(file, bytes, content);
    }
  }
}
