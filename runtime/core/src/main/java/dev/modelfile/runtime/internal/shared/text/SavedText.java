package dev.modelfile.runtime.internal.shared.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A file's bytes, with the lines and columns that diagnostics count, so that it can be edited and
 * every other byte kept.
 */
public final class SavedText {
  private final byte[] bytes;
  private final Charset charset;
  private final int unit;
  private final List<Integer> lineStarts = new ArrayList<>();

  public SavedText(byte[] bytes) {
    this.bytes = bytes;
    this.charset = Decoder.charsetOf(bytes);
    this.unit = charset.equals(UTF_8) ? 1 : 2;
    byte[] mark = "\uFEFF".getBytes(charset);
    boolean hasMark =
        Arrays.equals(bytes, 0, Math.min(mark.length, bytes.length), mark, 0, mark.length);
    int at = hasMark ? mark.length : 0;
    lineStarts.add(at);
    while (at < bytes.length) {
      int run = at;
      while (unitAt(run) == '\r') {
        run += unit;
      }
      if (unitAt(run) == '\n') {
        // Any number of CRs before an LF belong to it.
        at = run + unit;
        lineStarts.add(at);
      } else if (run == at) {
        at += unit;
      }
      for (; at < run; at += unit) {
        lineStarts.add(at + unit);
      }
    }
  }

  /** Returns the code unit at an offset, or -1 past the end. */
  private int unitAt(int offset) {
    if (offset < 0 || offset + unit > bytes.length) {
      return -1;
    }
    int first = bytes[offset] & 0xff;
    if (unit == 1) {
      return first;
    }
    int second = bytes[offset + 1] & 0xff;
    return charset.equals(UTF_16BE) ? first << 8 | second : second << 8 | first;
  }

  /**
   * Returns the offset of a position. A run of bytes that is not valid text counts as one column,
   * as it does when read.
   */
  public int offsetOf(int line, int column) {
    int start = lineStarts.get(line - 1);
    ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer character = CharBuffer.allocate(2);
    for (int passed = 1; passed < column; passed++) {
      CoderResult result = decoder.decode(in, character.clear().limit(1), true);
      if (character.position() == 0 && result.isOverflow()) {
        result = decoder.decode(in, character.clear(), true);
      }
      if (character.position() == 0 && result.isError()) {
        in.position(in.position() + result.length());
      }
    }
    return in.position();
  }

  /**
   * Returns text as this file would have it on a line: in its encoding, and with that line's ending
   * for each LF.
   */
  public byte[] encode(String text, int line) {
    return text.replace("\n", lineEnding(Math.min(line, lineStarts.size() - 1))).getBytes(charset);
  }

  private String lineEnding(int line) {
    if (line < 1) {
      return "\n";
    }
    int last = lineStarts.get(line) - unit;
    return unitAt(last) == '\r' ? "\r" : unitAt(last - unit) == '\r' ? "\r\n" : "\n";
  }
}
