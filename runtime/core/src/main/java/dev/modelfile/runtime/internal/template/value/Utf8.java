package dev.modelfile.runtime.internal.template.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Go's view of text as bytes. A template can cut a character in two and join it again, so a byte
 * that is no part of a whole character is held as an unpaired surrogate, U+DC80 to U+DCFF.
 */
public final class Utf8 {
  private static final int LOOSE_BASE = 0xdc00;

  private Utf8() {}

  public static boolean isLooseByte(int codePoint) {
    return codePoint >= LOOSE_BASE + 0x80 && codePoint <= LOOSE_BASE + 0xff;
  }

  /** Returns the character that holds a byte. */
  public static char ofByte(int value) {
    return (char) (value < 0x80 ? value : LOOSE_BASE + value);
  }

  public static boolean hasLooseBytes(String text) {
    return text.codePoints().anyMatch(Utf8::isLooseByte);
  }

  public static long length(String text) {
    long bytes = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      bytes += width(c);
      i += Character.charCount(c);
    }
    return bytes;
  }

  private static int width(int c) {
    return c < 0x80 || isLooseByte(c) ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }

  /** Returns the bytes of one character, each from 0 to 255. */
  public static IntStream bytesOf(int codePoint) {
    if (width(codePoint) == 1) {
      return IntStream.of(codePoint & 0xff);
    }
    boolean unpaired = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    byte[] bytes = Character.toString(unpaired ? 0xfffd : codePoint).getBytes(UTF_8);
    return IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xff);
  }

  /** Returns the text between two byte offsets that are within it. */
  public static String slice(String text, long from, long to) {
    StringBuilder part = new StringBuilder();
    long offset = 0;
    for (int i = 0; offset < to; ) {
      int c = text.codePointAt(i);
      long end = offset + width(c);
      if (offset >= from && end <= to) {
        part.appendCodePoint(c);
      } else if (end > from) {
        bytesOf(c)
            .limit(to - offset)
            .skip(Math.max(0, from - offset))
            .forEach(b -> part.append(ofByte(b)));
      }
      offset = end;
      i += Character.charCount(c);
    }
    return part.toString();
  }

  /** Makes characters of the loose bytes that spell one. */
  public static String rejoin(String text) {
    if (!hasLooseBytes(text)) {
      return text;
    }
    StringBuilder whole = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      int spelt = isLooseByte(c) ? characterSpeltAt(text, i) : -1;
      whole.appendCodePoint(spelt < 0 ? c : spelt);
      i += spelt < 0 ? Character.charCount(c) : width(spelt);
    }
    return whole.toString();
  }

  private static int characterSpeltAt(String text, int start) {
    byte[] bytes = new byte[4];
    int count = 0;
    while (count < bytes.length
        && start + count < text.length()
        && isLooseByte(text.charAt(start + count))) {
      bytes[count] = (byte) text.charAt(start + count);
      count++;
    }
    CharBuffer decoded = CharBuffer.allocate(count);
    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, count), decoded, true);
    return decoded.flip().isEmpty() ? -1 : Character.codePointAt(decoded, 0);
  }

  /** Compares as Go does, by bytes, where Java would compare by UTF-16 units. */
  public static int compare(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      char left = a.charAt(i);
      char right = b.charAt(i);
      if (left != right) {
        return Character.isSurrogate(left) || Character.isSurrogate(right)
            ? Arrays.compare(bytesFrom(a, i), bytesFrom(b, i))
            : left - right;
      }
    }
    return a.length() - b.length();
  }

  private static int[] bytesFrom(String text, int at) {
    int start = at > 0 && Character.isHighSurrogate(text.charAt(at - 1)) ? at - 1 : at;
    return text.substring(start, Math.min(text.length(), start + 8))
        .codePoints()
        .flatMap(Utf8::bytesOf)
        .toArray();
  }
}
