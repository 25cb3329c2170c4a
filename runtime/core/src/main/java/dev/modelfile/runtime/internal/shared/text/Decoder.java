package dev.modelfile.runtime.internal.shared.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.BitSet;

/** Turns bytes into text as Ollama does: UTF-8, or UTF-16 after a byte order mark. */
public final class Decoder {
  private static final char REPLACEMENT = '\uFFFD';

  /** Stands for bad bytes until their places are noted. No valid text has it unpaired. */
  private static final String MARK = String.valueOf(Character.MIN_LOW_SURROGATE);

  private Decoder() {}

  public static Source decode(String name, byte[] bytes) {
    Charset charset = charsetOf(bytes);
    String text = new String(bytes, charset);
    return text.indexOf(REPLACEMENT) < 0
        ? Source.of(name, text)
        : decodeNotingFaults(name, bytes, charset);
  }

  /**
   * Like {@link #decode}, for a file that must lose nothing.
   *
   * @throws IllegalArgumentException naming the file, if it has bytes that are not text
   */
  public static String decodeStrictly(String name, byte[] bytes) {
    Source source = decode(name, bytes);
    Source.BadBytes bad = source.badBytes().orElse(null);
    if (bad != null) {
      throw new IllegalArgumentException(name + " is " + bad.diagnosis() + ". Save it as UTF-8.");
    }
    return source.text();
  }

  public static Charset charsetOf(byte[] bytes) {
    int firstTwo = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    return switch (firstTwo) {
      case 0xfffe -> UTF_16LE;
      case 0xfeff -> UTF_16BE;
      default -> UTF_8;
    };
  }

  private static Source decodeNotingFaults(String name, byte[] bytes, Charset charset) {
    CharBuffer marked = CharBuffer.allocate(bytes.length);
    charset
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .replaceWith(MARK)
        .decode(ByteBuffer.wrap(bytes), marked, true);
    Source source = Source.of(name, marked.flip().toString());
    char[] text = source.text().toCharArray();
    BitSet offsets = new BitSet();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == MARK.charAt(0) && (i == 0 || !Character.isHighSurrogate(text[i - 1]))) {
        text[i] = REPLACEMENT;
        offsets.set(i);
      }
    }
    String diagnosis =
        charset.equals(UTF_8)
            ? "not UTF-8; it looks like " + likelyEncoding(bytes)
            : "damaged UTF-16";
    return source.withBadBytes(
        new String(text), offsets.isEmpty() ? null : new Source.BadBytes(offsets, diagnosis));
  }

  /** Western text has single high bytes among ASCII; other scripts have runs of them. */
  private static String likelyEncoding(byte[] bytes) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0) {
        high++;
        inRuns += i > 0 && bytes[i - 1] < 0 ? 1 : 0;
      }
    }
    return inRuns * 2 <= high
        ? "Windows-1252 or ISO-8859-1"
        : "a regional encoding, such as Windows-1251, GBK or Shift_JIS";
  }
}
