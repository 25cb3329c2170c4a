package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.HexFormat;

/** A cursor over a lock, which reads the words and quoted texts of one line at a time. */
final class LockLine {
  /**
   * The characters that are written as a backslash and the letter at the same place in {@link
   * #ESCAPE_LETTERS}.
   */
  static final String ESCAPED = "\"\\\n\r\t";

  static final String ESCAPE_LETTERS = "\"\\nrt";

  private static final int HEX_DIGITS = 4;

  private final Source source;
  private int start;
  private int at;

  LockLine(Source source) {
    this.source = source;
  }

  /** Moves to the next line that is not blank or a comment, and returns false if there is none. */
  boolean next() {
    if (at > start && !Characters.isLineBreak(source.peek(source.skipBlanks(at)))) {
      throw damaged("has more on this line than it should");
    }
    at = nextContent(at);
    start = at;
    return at < source.text().length();
  }

  private int nextContent(int from) {
    int next = source.skipBlanks(from);
    while (next < source.text().length()
        && (source.peek(next) == '#' || Characters.isLineBreak(source.peek(next)))) {
      next = source.skipBlanks(source.lineEnd(next) + 1);
    }
    return Math.min(next, source.text().length());
  }

  boolean isAtQuote() {
    return source.peek(source.skipBlanks(at)) == '"';
  }

  String word() {
    int from = source.skipBlanks(at);
    at = from;
    while (!Characters.isBlank(source.peek(at)) && !Characters.isLineBreak(source.peek(at))) {
      at++;
    }
    return source.text().substring(from, at);
  }

  /** Reads a quoted text, and the lines after it that hold only more quoted text. */
  String text() {
    StringBuilder text = new StringBuilder(quoted());
    while (Characters.isLineBreak(source.peek(source.skipBlanks(at)))
        && source.peek(nextContent(at)) == '"') {
      next();
      text.append(quoted());
    }
    return text.toString();
  }

  /** Reads one quoted text. */
  String quoted() {
    if (!isAtQuote()) {
      throw damaged("lacks a quoted text on this line");
    }
    StringBuilder text = new StringBuilder();
    for (at = source.skipBlanks(at) + 1; source.peek(at) != '"'; at++) {
      char c = source.peek(at);
      if (Characters.isLineBreak(c)) {
        throw damaged("has a quote that is not closed");
      }
      text.append(c == '\\' ? escape() : c);
    }
    at++;
    return text.toString();
  }

  private char escape() {
    char letter = source.peek(++at);
    int named = ESCAPE_LETTERS.indexOf(letter);
    if (named >= 0) {
      return ESCAPED.charAt(named);
    }
    int unit = 0;
    for (int digit = 0; digit < HEX_DIGITS; digit++) {
      char c = source.peek(++at);
      if (letter != 'u' || !HexFormat.isHexDigit(c)) {
        throw damaged("has a backslash that starts no escape");
      }
      unit = unit * 16 + HexFormat.fromHexDigit(c);
    }
    return (char) unit;
  }

  Span span() {
    return source.span(start, source.lineEnd(start));
  }

  InvalidLock damaged(String problem) {
    return InvalidLock.damaged(span(), problem);
  }
}
