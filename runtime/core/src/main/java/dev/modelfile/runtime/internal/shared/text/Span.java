package dev.modelfile.runtime.internal.shared.text;

import java.util.Locale;

/** A stretch of a source, to point at. */
public record Span(Source source, int start, int end) {
  private static final int SHOWN_BEFORE = 60;
  private static final int SHOWN_AFTER = 80;

  public int line() {
    return source.line(start);
  }

  public int column() {
    return columnOf(start);
  }

  public int endLine() {
    return source.line(endInText());
  }

  public int endColumn() {
    return columnOf(endInText());
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** Whether another span starts within this one, or at its end. */
  public boolean contains(Span other) {
    return source.equals(other.source) && start <= other.start && other.start <= end;
  }

  /** Returns the empty span where this one starts, to insert text at. */
  public Span before() {
    return new Span(source, start, start);
  }

  /** Returns the empty span where this one ends, to insert text at. */
  public Span after() {
    return new Span(source, end, end);
  }

  /** A span may point one past the text, at something that is missing. */
  private int endInText() {
    return Math.max(start, Math.min(end, source.text().length()));
  }

  private int columnOf(int offset) {
    return source.text().codePointCount(source.lineStart(offset), offset) + 1;
  }

  /** Returns a part of this span, by offsets from its start. */
  public Span part(int from, int to) {
    return new Span(source, start + from, start + to);
  }

  /** Shows the first line of the span with carets under it. A long line is cut around them. */
  public String excerpt() {
    int lineStart = source.lineStart(start);
    int lineEnd = source.lineEnd(start);
    int from = Math.max(lineStart, start - SHOWN_BEFORE);
    int to = Math.min(lineEnd, start + SHOWN_AFTER);
    int markEnd = Math.min(end, to);
    String before = (from > lineStart ? "..." : "") + shown(from, start);
    String marked = shown(start, markEnd);
    String after = shown(markEnd, to) + (to < lineEnd ? "..." : "");
    String gutter = String.format(Locale.ROOT, "%5d", line());
    return (gutter + " | " + before + marked + after).stripTrailing()
        + ("\n" + " ".repeat(gutter.length()) + " | ")
        + (" ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked))));
  }

  private String shown(int from, int to) {
    return Characters.visible(
        source.text().substring(wholeCharacter(from), wholeCharacter(to)).replace('\t', ' '));
  }

  private int wholeCharacter(int offset) {
    boolean splitsPair =
        offset > 0 && Character.isSurrogatePair(source.peek(offset - 1), source.peek(offset));
    return splitsPair ? offset - 1 : offset;
  }

  private static int width(String text) {
    return text.codePoints().map(Span::cells).sum();
  }

  /**
   * Guesses a character's width on a terminal: none for an accent, two for East Asian and emoji.
   */
  private static int cells(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (c >= 0x2e80 && c <= 0xd7a3)
            || (c >= 0xff01 && c <= 0xff60)
            || (c >= 0x1f300 && c <= 0x3ffff);
    return wide ? 2 : 1;
  }
}
