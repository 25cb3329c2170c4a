package dev.modelfile.ollama.internal.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.files.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Hashes files, and remembers the digests of large ones.
 *
 * <p>A remembered digest counts while the file's inode and its ctime are the same. The kernel sets
 * ctime at every write, and no program can set it back, as it can the modification time.
 */
public final class Digests {
  private static final long LEAST_REMEMBERED_BYTES = 1 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Others, such as FAT, SMB and FUSE, may give the modification time for a ctime. */
  private static final Set<String> STORES_WITH_CTIME =
      Set.of(
          "apfs",
          "bcachefs",
          "btrfs",
          "ext2",
          "ext3",
          "ext4",
          "f2fs",
          "hfs",
          "overlay",
          "tmpfs",
          "xfs",
          "zfs");

  // Two writes within one tick of a file system's clock leave the same ctime.
  private static final Duration FINE_TICK = Duration.ofMillis(50);
  private static final Duration COARSE_TICK = Duration.ofSeconds(2);

  private Digests() {}

  public static String of(String text) {
    return "sha256:" + Sha256.hex(text.getBytes(UTF_8));
  }

  public static String of(Path file, Memory memory) throws IOException {
    if (Files.size(file) < LEAST_REMEMBERED_BYTES
        || !file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return hash(file);
    }
    String subject = "digest of " + file.toRealPath();
    Instant start = Instant.now();
    Map<String, Object> stamp = stampOf(file);
    List<String> note = memory.recall(subject);
    if (note.size() == 2 && note.get(0).equals(stamp.toString())) {
      return note.get(1);
    }
    String digest = hash(file);
    if (stamp.equals(stampOf(file))
        && wouldShowAWrite(file, (FileTime) requireNonNull(stamp.get("ctime")), start)) {
      memory.remember(subject, List.of(stamp.toString(), digest));
    }
    return digest;
  }

  private static Map<String, Object> stampOf(Path file) throws IOException {
    return new TreeMap<>(Files.readAttributes(file, "unix:dev,ino,size,ctime,lastModifiedTime"));
  }

  /** Whether any write since the start gives the file another ctime. */
  private static boolean wouldShowAWrite(Path file, FileTime ctime, Instant start) {
    Instant changed = ctime.toInstant();
    try {
      return changed
              .plus(
                  changed.equals(changed.truncatedTo(ChronoUnit.SECONDS)) ? COARSE_TICK : FINE_TICK)
              .isBefore(start)
          && STORES_WITH_CTIME.contains(Files.getFileStore(file).type());
    } catch (IOException unknownStore) {
      return false;
    }
  }

  private static String hash(Path file) throws IOException {
    MessageDigest sha256 = Sha256.start();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        sha256.update(buffer, 0, count);
      }
    }
    return "sha256:" + HexFormat.of().formatHex(sha256.digest());
  }
}
