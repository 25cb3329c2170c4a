package dev.modelfile.runtime.internal.shared.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named text, with CRLF read as LF, that can turn an offset into a line and column. */
public final class Source {
  private final String name;
  private final String text;
  private final boolean hasCarriageReturn;
  private final @Nullable BadBytes badBytes;

  /** The offset of each LF that had a CR before it. */
  private final BitSet crLfs;

  private volatile int @Nullable [] lineStarts;

  /** Where the bytes were not valid text, and what they seem to be instead. */
  public record BadBytes(BitSet offsets, String diagnosis) {}

  private Source(String name, String text, BitSet crLfs, @Nullable BadBytes badBytes) {
    this.crLfs = crLfs;
    this.name = name;
    this.text = text;
    this.hasCarriageReturn = text.indexOf('\r') >= 0;
    this.badBytes = badBytes;
  }

  /** Returns a Modelfile's text, without a byte order mark. */
  public static Source of(String name, String text) {
    BitSet crLfs = new BitSet(0);
    return new Source(
        name,
        withLineFeeds(text.startsWith("\uFEFF") ? text.substring(1) : text, crLfs),
        crLfs,
        null);
  }

  /** Returns the text as it is, so that offsets into it hold. */
  public static Source exact(String name, String text) {
    return new Source(name, text, new BitSet(0), null);
  }

  /** Returns a copy in which bad bytes have been marked, character for character. */
  Source withBadBytes(String marked, @Nullable BadBytes bad) {
    return new Source(name, marked, crLfs, bad);
  }

  /** Drops every CR before an LF, so that a second pass would change nothing. */
  public static String withLineFeeds(String text) {
    return withLineFeeds(text, new BitSet(0));
  }

  private static String withLineFeeds(String text, BitSet crLfs) {
    if (text.indexOf('\r') < 0) {
      return text;
    }
    StringBuilder result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      while (c == '\n' && !result.isEmpty() && result.charAt(result.length() - 1) == '\r') {
        result.setLength(result.length() - 1);
      }
      if (c == '\n' && i > 0 && text.charAt(i - 1) == '\r') {
        crLfs.set(result.length());
      }
      result.append(c);
    }
    return result.toString();
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public Optional<BadBytes> badBytes() {
    return Optional.ofNullable(badBytes);
  }

  /** Returns the first line break between two offsets that was CRLF, or -1. */
  public int firstCrLf(int from, int to) {
    for (int at = from; at < to && !crLfs.isEmpty(); at++) {
      if (crLfs.get(at)) {
        return at;
      }
    }
    return -1;
  }

  /** Returns the line break at an offset as it was saved, or LF if there is none. */
  public String lineBreakAt(int offset) {
    return offset < 0 ? "\n" : peek(offset) == '\r' ? "\r" : crLfs.get(offset) ? "\r\n" : "\n";
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** Returns the offset of the next line break, or the length of the text. */
  public int lineEnd(int from) {
    if (!hasCarriageReturn) {
      int end = text.indexOf('\n', from);
      return end < 0 ? text.length() : end;
    }
    int end = from;
    while (end < text.length() && !Characters.isLineBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Returns the first offset from here that is not blank. A line break stops it. */
  public int skipBlanks(int from) {
    int at = from;
    while (at < text.length() && Characters.isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Returns the first offset from here that is not an ASCII letter, digit or underscore. */
  public int skipWord(int from) {
    int at = from;
    while (at < text.length() && Characters.isWord(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Returns the character at an offset, with a line break standing for the end of the text. */
  public char peek(int offset) {
    return offset < text.length() ? text.charAt(offset) : '\n';
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int lineStart(int offset) {
    return lineStarts()[line(offset) - 1];
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      int lines = 1;
      for (int i = 0; i < text.length(); i++) {
        lines += endsLine(i) ? 1 : 0;
      }
      starts = new int[lines];
      for (int i = 0, line = 1; i < text.length(); i++) {
        if (endsLine(i)) {
          starts[line++] = i + 1;
        }
      }
      lineStarts = starts;
    }
    return starts;
  }

  private boolean endsLine(int offset) {
    char c = text.charAt(offset);
    return c == '\n' || (c == '\r' && !text.startsWith("\n", offset + 1));
  }
}
