package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.util.stream.IntStream;

/**
 * Where a quoted value ends, and the slips that make it end somewhere else than its author meant.
 * Offsets that do not apply are -1.
 *
 * @param width 1 or 3 quote characters
 * @param close the quote that ends a line, where Ollama closes the value
 * @param comment the {@code #} after a quote that was meant to close it
 * @param swallowed an instruction inside the value whose own quote is mistaken for the closing one
 * @param closingInstruction an instruction on the closing line, which has a quoted part of its own
 */
record Quote(int open, int width, int close, int comment, int swallowed, int closingInstruction) {
  private static final String TRIPLE = "\"\"\"";

  /** Returns the opening quote of the value at an offset, or -1 if the value is bare. */
  static int openingAt(Source source, int valueStart) {
    int at = valueStart;
    while (at < source.text().length() && isIgnored(source.text().codePointAt(at))) {
      at = source.text().offsetByCodePoints(at, 1);
    }
    return source.peek(at) == '"' ? at : -1;
  }

  /** Reads the value that opens at an offset, in the instruction that starts at another. */
  static Quote read(Source source, int instructionStart, int open) {
    return new Search(source, instructionStart, open).run();
  }

  int contentStart() {
    return open + width;
  }

  boolean isClean() {
    return close >= 0 && comment < 0 && swallowed < 0;
  }

  /** Ollama looks for quotes after it has trimmed the value and dropped what it cannot print. */
  private static boolean isIgnored(int codePoint) {
    return Characters.isSpaceOrTab(codePoint) || Characters.isDropped(codePoint);
  }

  private static final class Search {
    private final Source source;
    private final String text;
    private final int instructionStart;
    private final int open;
    private final String marks;
    private final int contentStart;
    private int lookedAheadTo;

    Search(Source source, int instructionStart, int open) {
      this.source = source;
      this.text = source.text();
      this.instructionStart = instructionStart;
      this.open = open;
      this.marks = text.startsWith(TRIPLE, open) ? TRIPLE : "\"";
      this.contentStart = open + marks.length();
    }

    Quote run() {
      int firstComment = -1;
      int likelyComment = -1;
      int swallowed = -1;
      for (int from = contentStart; from <= text.length(); ) {
        int lineEnd = source.lineEnd(from);
        int close = marksBefore(lineEnd, from);
        if (from > contentStart && swallowed < 0 && (close >= 0 || marks.equals(TRIPLE))) {
          swallowed = instructionOpeningQuote(from);
        }
        int comment =
            likelyComment < 0 && swallowed < 0 ? commentAfterQuote(from, lineEnd, close >= 0) : -1;
        if (comment >= 0) {
          firstComment = firstComment < 0 ? comment : firstComment;
          likelyComment = instructionFollows(lineEnd) ? comment : -1;
        }
        if (close >= 0) {
          int closingInstruction =
              from > contentStart ? instructionWithQuotedPart(from, close) : -1;
          return new Quote(
              open, marks.length(), close, likelyComment, swallowed, closingInstruction);
        }
        from = lineEnd + 1;
      }
      return new Quote(
          open, marks.length(), -1, likelyComment < 0 ? firstComment : likelyComment, -1, -1);
    }

    /** Returns where closing marks start, if they are the last thing before an offset. */
    private int marksBefore(int end, int from) {
      int last = end;
      while (last > from && isIgnored(text.codePointBefore(last))) {
        last -= Character.charCount(text.codePointBefore(last));
      }
      int start = last - marks.length();
      return start >= from && text.startsWith(marks, start) ? start : -1;
    }

    private int commentAfterQuote(int from, int lineEnd, boolean lineCloses) {
      for (int at = from; at < lineEnd; at++) {
        if (text.charAt(at) == '#' && marksBefore(at, from) >= 0) {
          // In "Type "exit" # to quit" the last quote has no partner after the #, so it closes.
          boolean partOfText =
              lineCloses && (text.charAt(at - 1) == '"' || countQuotes(at, lineEnd) % 2 == 1);
          return partOfText ? -1 : at;
        }
      }
      return -1;
    }

    private long countQuotes(int from, int to) {
      return IntStream.range(from, to).filter(at -> text.charAt(at) == '"').count();
    }

    private boolean instructionFollows(int lineEnd) {
      if (lineEnd < lookedAheadTo) {
        return false;
      }
      for (int from = lineEnd + 1; from < text.length(); from = source.lineEnd(from) + 1) {
        lookedAheadTo = source.skipBlanks(from);
        char first = source.peek(lookedAheadTo);
        if (first != '#' && !Characters.isLineBreak(first)) {
          return Keyword.amongProse(source, lookedAheadTo, instructionStart) != null;
        }
      }
      return true;
    }

    /**
     * Finds a line such as {@code MESSAGE user Say "hi"}, whose last quote has its partner on that
     * line.
     */
    private int instructionWithQuotedPart(int lineStart, int close) {
      int start = source.skipBlanks(lineStart);
      if (Keyword.amongProse(source, start, instructionStart) == null) {
        return -1;
      }
      boolean hasPartner = false;
      for (int at = text.indexOf(marks, start);
          at >= 0 && at + marks.length() <= close;
          at = text.indexOf(marks, at + marks.length())) {
        hasPartner = !hasPartner;
      }
      return hasPartner ? start : -1;
    }

    private int instructionOpeningQuote(int lineStart) {
      int start = source.skipBlanks(lineStart);
      Keyword keyword = Keyword.amongProse(source, start, instructionStart);
      if (keyword == null) {
        return -1;
      }
      int value = source.skipBlanks(source.skipWord(start));
      if (keyword.takesName()) {
        value = source.skipBlanks(source.skipWord(value));
      }
      return text.startsWith(marks, value) ? start : -1;
    }
  }
}
