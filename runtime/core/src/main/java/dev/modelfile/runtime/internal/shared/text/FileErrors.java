package dev.modelfile.runtime.internal.shared.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts a failure to read a file into words. The JDK's own message is often only the path. */
public final class FileErrors {
  private FileErrors() {}

  public static UncheckedIOException cannotRead(Path path, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause instanceof AccessDeniedException ? "permission is denied" : cause.getMessage();
    return new UncheckedIOException("cannot read " + path + ": " + why, cause);
  }
}
