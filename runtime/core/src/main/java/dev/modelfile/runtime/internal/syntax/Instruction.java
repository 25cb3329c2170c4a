package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.text.Decimal;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One instruction, as offsets into its source. It copies no text, which keeps a file of a million
 * short lines within a small heap.
 */
public record Instruction(
    Keyword keyword,
    Source source,
    int start,
    int nameStart,
    int nameEnd,
    int valueStart,
    int valueEnd,
    Quoting quoting) {

  /** The key of the MESSAGE lines in {@code ModelSpec.toMap()}. */
  public static final String MESSAGES = "messages";

  /** How the value stands in the source. */
  public enum Quoting {
    BARE,
    QUOTED,
    /** The line ends straight after the keyword or name, which Ollama refuses. */
    ABSENT,
    /** An error was reported, and the value is not worth checking. */
    DAMAGED_LINE,
    /** Like {@link #DAMAGED_LINE}, and later lines were passed over as the rest of its value. */
    DAMAGED,
    /** It came from code, and reads back only as text that a strict reader takes for a slip. */
    AMBIGUOUS,
    /** It came from code, and no quoting would read back. */
    UNWRITABLE
  }

  /** Makes an instruction from code. Its source is the line that would be written for it. */
  public static Instruction of(String origin, Keyword keyword, String name, String value) {
    return Layout.single(origin, keyword, name, Source.withLineFeeds(value), List.of());
  }

  /** Spells a value that a program gave, as a Modelfile has it. */
  public static String spell(Object value) {
    return value instanceof Double || value instanceof Float
        ? Decimal.literal(Decimal.unwidened(((Number) value).doubleValue()))
        : value.toString();
  }

  /** Makes a comment line for each line of the text. */
  public static Instruction comment(String text) {
    String lines =
        (text + "\n").lines().map(line -> "# " + line + "\n").collect(Collectors.joining());
    return comments(Source.exact("comment", lines), 0, lines.length());
  }

  static Instruction comments(Source source, int start, int end) {
    return new Instruction(Keyword.COMMENT, source, start, start, start, start, end, Quoting.BARE);
  }

  Instruction movedTo(Source other, int by) {
    return new Instruction(
        keyword,
        other,
        start + by,
        nameStart + by,
        nameEnd + by,
        valueStart + by,
        valueEnd + by,
        quoting);
  }

  Instruction withQuoting(Quoting other) {
    return new Instruction(keyword, source, start, nameStart, nameEnd, valueStart, valueEnd, other);
  }

  public boolean isDamaged() {
    return quoting == Quoting.DAMAGED || quoting == Quoting.DAMAGED_LINE;
  }

  /** Returns the parameter name or role in lower case, or empty text. */
  public String name() {
    return writtenName().toLowerCase(Locale.ROOT);
  }

  public String writtenName() {
    return source.text().substring(nameStart, nameEnd);
  }

  public String value() {
    return source.text().substring(valueStart, valueEnd);
  }

  /** Whether both set, or add to, one value. */
  public boolean setsSameAs(Keyword otherKeyword, String parameter) {
    return keyword == otherKeyword
        && (keyword != Keyword.PARAMETER || writtenName().equalsIgnoreCase(parameter));
  }

  /** Whether the value holds a text, without copying the value. */
  public boolean valueHas(String part) {
    String text = source.text();
    char first = part.charAt(0);
    for (int at = valueStart; at + part.length() <= valueEnd; at++) {
      if (text.charAt(at) == first && text.startsWith(part, at)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the lines that it stands on, without the last line break. */
  public Span lines() {
    return source.span(source.lineStart(start), source.lineEnd(valueEnd));
  }

  /**
   * Returns all that must go for it to be deleted, with any comment that suppresses a code for it.
   */
  public Span linesWithBreak() {
    Span lines = lines();
    return source.span(
        Directives.startOfThoseAbove(source, lines.start()),
        Math.min(lines.end() + 1, source.text().length()));
  }

  public boolean isEmpty() {
    return valueStart == valueEnd;
  }

  public Span keywordSpan() {
    return source.span(start, source.skipWord(start));
  }

  public Span nameSpan() {
    return source.span(nameStart, nameEnd);
  }

  public Span valueSpan() {
    return source.span(valueStart, valueEnd);
  }

  /** Names it for a message, such as {@code SYSTEM} or {@code PARAMETER top_k}. */
  public String label() {
    return nameEnd > nameStart && nameEnd - nameStart < 80
        ? keyword + " " + name()
        : keyword.name();
  }
}
