package dev.modelfile.runtime.internal.shared.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.util.Arrays;

/**
 * A file's bytes beside its decoded text, so that it can be edited and every other byte kept. It
 * only moves forward.
 */
public final class SavedText {
  private final byte[] bytes;
  private final Source source;
  private final Charset charset;
  private final int unit;
  private int inText;
  private int inBytes;
  private int lineEndInText = -1;
  private String lineEnding = "\n";

  public SavedText(byte[] bytes, Source source) {
    this.bytes = bytes;
    this.source = source;
    this.charset = Decoder.charsetOf(bytes);
    this.unit = charset.equals(UTF_8) ? 1 : 2;
    byte[] mark = "\uFEFF".getBytes(charset);
    inBytes =
        Arrays.equals(bytes, 0, Math.min(mark.length, bytes.length), mark, 0, mark.length)
            ? mark.length
            : 0;
  }

  /** Moves on to an offset in the text, and returns the same place in the bytes. */
  public int moveTo(int offset) {
    while (inText < offset) {
      int c = source.text().codePointAt(inText);
      inText += Character.charCount(c);
      if (c == '\n') {
        // Any number of CRs before an LF belong to it.
        while (bytes[charset.equals(UTF_16BE) ? inBytes + 1 : inBytes] == '\r') {
          inBytes += unit;
        }
      }
      inBytes +=
          c < 0x80
              ? unit
              : c == '\uFFFD' ? sizeOfBadBytes() : Character.toString(c).getBytes(charset).length;
    }
    return inBytes;
  }

  /** A run of bytes that is not valid text was read as one character. */
  private int sizeOfBadBytes() {
    ByteBuffer in = ByteBuffer.wrap(bytes, inBytes, bytes.length - inBytes);
    CoderResult result = charset.newDecoder().decode(in, CharBuffer.allocate(1), true);
    return in.position() > inBytes ? in.position() - inBytes : result.length();
  }

  /**
   * Returns text as this file would have it here: in its encoding, and with this line's ending for
   * each LF.
   */
  public byte[] encode(String text) {
    if (lineEndInText < inText && text.indexOf('\n') >= 0) {
      lineEndInText = source.lineEnd(inText);
      int at =
          lineEndInText < source.text().length()
              ? lineEndInText
              : Math.max(source.text().lastIndexOf('\n'), source.text().lastIndexOf('\r'));
      lineEnding = source.lineBreakAt(at);
    }
    return text.replace("\n", lineEnding).getBytes(charset);
  }
}
