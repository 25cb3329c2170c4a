package dev.modelfile.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells which resources may be Modelfiles. An annotation can name a resource of any name, so
 * content counts too. A wrong guess costs only a compile.
 */
final class Fingerprint {
  private static final int SNIFFED_BYTES = 1 << 16;

  /** One byte more than a Modelfile may have. */
  private static final int MAX_BYTES = (16 << 20) + 1;

  private static final Pattern INSTRUCTION =
      Pattern.compile(
          "(?i)(from|system|template|adapter|draft|license|renderer|parser|requires|parameter|message)\\s");

  private Fingerprint() {}

  /** Returns a digest of the file's content, if it may be a Modelfile. */
  static Optional<String> ofModelfile(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(SNIFFED_BYTES);
      if (!String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).contains("modelfile")
          && !startsWithInstruction(head)) {
        return Optional.empty();
      }
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(head);
      return Optional.of(
          HexFormat.of().formatHex(digest.digest(in.readNBytes(MAX_BYTES - head.length))));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }

  /** Keeping only ASCII reads UTF-16, byte order marks and pasted spaces well enough. */
  private static boolean startsWithInstruction(byte[] head) {
    String ascii =
        new String(head, ISO_8859_1).replace("\0", "").replaceAll("[^\\x01-\\x7f]+", " ");
    return ascii
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .findFirst()
        .filter(line -> INSTRUCTION.matcher(line).lookingAt())
        .isPresent();
  }
}
