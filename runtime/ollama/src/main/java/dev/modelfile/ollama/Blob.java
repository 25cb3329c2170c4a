package dev.modelfile.ollama;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A local file as the server knows it.
 *
 * @param name its path within the model
 * @param isConverted whether the server makes another file of it, and keeps only that
 */
record Blob(Path file, String name, long size, String digest, boolean isConverted) {
  static Blob of(Path file, String name, boolean isConverted) throws IOException {
    MessageDigest sha256 = sha256();
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), sha256)) {
      long size = in.transferTo(out);
      return new Blob(file, name, size, spell(sha256.digest()), isConverted);
    }
  }

  static String digestOf(byte[] content) {
    return spell(sha256().digest(content));
  }

  private static String spell(byte[] hash) {
    return "sha256:" + HexFormat.of().formatHex(hash);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }
}
