package dev.modelfile.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the editor's stream into messages. LSP4J's own reader loses its place for good after a
 * message that it cannot parse to the end, so it is given one at a time.
 */
final class Frames {
  private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length: *(\\d{1,9})\\s*$");

  /** Room for the largest Modelfile, with every character escaped. */
  private static final int MOST_BYTES = 128 << 20;

  private static final int MOST_KEPT_OF_A_LINE = 100;

  private final InputStream in;

  Frames(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  /** Returns the next message with its header, or null at the end. It skips whatever is neither. */
  @Nullable InputStream next() throws IOException {
    int length = -1;
    for (String line = readLine(); line != null; line = readLine()) {
      Matcher header = LENGTH.matcher(line);
      if (header.find()) {
        length = Integer.parseInt(header.group(1));
      } else if (line.isBlank() && 0 <= length && length <= MOST_BYTES) {
        return new SequenceInputStream(
            new ByteArrayInputStream(("Content-Length: " + length + "\r\n\r\n").getBytes(UTF_8)),
            new ByteArrayInputStream(in.readNBytes(length)));
      }
    }
    return null;
  }

  /** Returns the end of a line, since a header follows the message before it with no line break. */
  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return null;
      }
      if (line.append((char) next).length() > 2 * MOST_KEPT_OF_A_LINE) {
        line.delete(0, MOST_KEPT_OF_A_LINE);
      }
    }
    return line.toString();
  }
}
