package dev.modelfile.runtime.internal.shared.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;

/**
 * Writes a user's file so that a failure loses nothing, and only the content changes: its links,
 * owner and permissions stay.
 */
public final class SafeFile {
  private static final String OWNERSHIP = "unix:uid,gid,mode";

  private SafeFile() {}

  /**
   * Writes a file that does not exist yet, whole or not at all.
   *
   * @throws UncheckedIOException if it cannot, or if the file has appeared
   */
  public static void create(Path file, byte[] content) {
    Path temporary = temporaryBeside(file);
    try {
      try {
        overwrite(Files.createFile(temporary), content);
        Files.move(temporary, file);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /**
   * Replaces the content that the caller read.
   *
   * @throws UncheckedIOException if it cannot, or if the file has other content by now
   */
  public static void replace(Path file, byte[] old, byte[] content) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      Path real = file.toRealPath();
      if (!Files.isWritable(real)) {
        throw new IOException("it is read-only");
      }
      if (Files.size(real) != old.length || !Arrays.equals(Files.readAllBytes(real), old)) {
        throw new IOException("it has changed since it was read. Run the command again.");
      }
      if (!swap(real, content)) {
        overwriteWithBackup(real, old, content);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Renames a new file over the old one, which is atomic, unless that would change more. */
  private static boolean swap(Path file, byte[] content) throws IOException {
    boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    if (isUnix && !Files.getAttribute(file, "unix:nlink").equals(1)) {
      return false;
    }
    Path temporary = temporaryBeside(file);
    try {
      Files.copy(file, temporary, StandardCopyOption.COPY_ATTRIBUTES);
      if (isUnix
          && !Files.readAttributes(file, OWNERSHIP)
              .equals(Files.readAttributes(temporary, OWNERSHIP))) {
        return false;
      }
      overwrite(temporary, content);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (FileSystemException refused) {
      // The folder is read-only, or the file is mounted by itself, as in a container.
      return false;
    } finally {
      if (Files.exists(temporary)) {
        Files.delete(temporary);
      }
    }
  }

  private static void overwriteWithBackup(Path file, byte[] old, byte[] content)
      throws IOException {
    Path backup = Files.createTempFile("modelfile", ".backup");
    overwrite(backup, old);
    try {
      overwrite(file, content);
    } catch (IOException failure) {
      try {
        overwrite(file, old);
      } catch (IOException again) {
        throw new IOException(failure.getMessage() + ". Its old content is in " + backup, again);
      }
      Files.delete(backup);
      throw failure;
    }
    Files.delete(backup);
  }

  /** Shortens the file last, so that a full disk still has room to put the old content back. */
  private static void overwrite(Path file, byte[] content) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      ByteBuffer rest = ByteBuffer.wrap(content);
      while (rest.hasRemaining()) {
        out.write(rest);
      }
      out.truncate(content.length).force(true);
    }
  }

  private static Path temporaryBeside(Path file) {
    return file.resolveSibling(".modelfile-" + UUID.randomUUID() + ".tmp");
  }

  private static UncheckedIOException cannotWrite(Path file, IOException cause) {
    String why = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      why = "permission is denied";
    } else if (cause instanceof NoSuchFileException) {
      why = "its folder does not exist";
    } else if (cause instanceof FileAlreadyExistsException) {
      why = "something else has that name";
    }
    return new UncheckedIOException("cannot write " + file + ": " + why, cause);
  }
}
