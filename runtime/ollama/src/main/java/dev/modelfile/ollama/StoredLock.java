package dev.modelfile.ollama;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.bridge.LockFile;
import dev.modelfile.runtime.internal.bridge.SafeFile;
import dev.modelfile.runtime.internal.bridge.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A lock's file as it was before an update: absent, damaged or whole. */
final class StoredLock {
  private final Path file;
  private final byte @Nullable [] bytes;
  private final Optional<LockFile> lock;

  private StoredLock(Path file, byte @Nullable [] bytes, Optional<LockFile> lock) {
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
      if (!Files.isRegularFile(file) || Files.size(file) > LockFile.MAX_BYTES) {
        throw notALock(file);
      }
      byte[] bytes = Files.readAllBytes(file);
      return new StoredLock(file, bytes, parse(file, bytes));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e, e);
    }
  }

  private static Optional<LockFile> parse(Path file, byte[] bytes) throws IOException {
    try {
      return Optional.of(LockFile.read(file.toString(), new ByteArrayInputStream(bytes)));
    } catch (LockFile.Unreadable e) {
      if (e.isLaterFormat()) {
        throw e;
      }
      // A slip in --lock must not cost the user another file.
      if (!file.endsWith(LockFile.NAME)
          && bytes.length > 0
          && !new String(bytes, UTF_8).contains("lock-format ")) {
        throw notALock(file);
      }
      return Optional.empty();
    }
  }

  private static IllegalArgumentException notALock(Path file) {
    return new IllegalArgumentException(
        Text.visible(
            file + " is not a lock, so it was left as it is. Delete it, or name another file."));
  }

  boolean isDamaged() {
    return bytes != null && lock.isEmpty();
  }

  Optional<String> version() {
    return lock.map(LockFile::ollama);
  }

  Map<String, BaseModel> bases() {
    return lock.map(LockFile::bases).orElse(Map.of());
  }

  void replace(String text) {
    byte[] content = text.getBytes(UTF_8);
    if (content.length > LockFile.MAX_BYTES) {
      throw new OllamaException(
          "these bases need more than the "
              + (LockFile.MAX_BYTES >> 20)
              + " MB that a lock may have. Give each folder a lock of its own.");
    }
    if (bytes == null) {
      SafeFile.create(file, content);
    } else {
      SafeFile.replace(file, bytes, content);
    }
  }
}
