package dev.modelfile.runtime.internal.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text, with CRLF read as LF, that can turn an offset into a line and column. */
public final class Source {
  private final String name;
  private final String text;
  private final boolean hasCarriageReturn;
  private final @Nullable BadBytes badBytes;
  private volatile int @Nullable [] lineStarts;

  /** Where the bytes were not valid text, and what they seem to be instead. */
  public record BadBytes(BitSet offsets, String diagnosis) {}

  Source(String name, String text, @Nullable BadBytes badBytes) {
    this.name = name;
    this.text = text;
    this.hasCarriageReturn = text.indexOf('\r') >= 0;
    this.badBytes = badBytes;
  }

  /** Returns a Modelfile's text, without a byte order mark. */
  public static Source of(String name, String text) {
    return exact(name, withLineFeeds(text.startsWith("\uFEFF") ? text.substring(1) : text));
  }

  /** Returns the text as it is, so that offsets into it hold. */
  public static Source exact(String name, String text) {
    return new Source(name, text, null);
  }

  /** Drops every CR before an LF, so that a second pass would change nothing. */
  public static String withLineFeeds(String text) {
    if (text.indexOf('\r') < 0) {
      return text;
    }
    StringBuilder result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      while (c == '\n' && !result.isEmpty() && result.charAt(result.length() - 1) == '\r') {
        result.setLength(result.length() - 1);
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
      starts = new int[(int) IntStream.range(0, text.length()).filter(this::endsLine).count() + 1];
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
