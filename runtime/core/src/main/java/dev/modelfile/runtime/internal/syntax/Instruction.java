package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.text.Decimal;
import dev.modelfile.runtime.internal.text.Source;
import dev.modelfile.runtime.internal.text.Span;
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

  /** How the value stands in the source. */
  public enum Quoting {
    BARE,
    QUOTED,
    /** The line ends straight after the keyword or name, which Ollama refuses. */
    ABSENT,
    /** An error was reported, and the value is not worth checking. */
    DAMAGED,
    /** It came from code, and reads back only as text that a strict reader takes for a slip. */
    AMBIGUOUS,
    /** It came from code, and no quoting would read back. */
    UNWRITABLE
  }

  /** Makes an instruction from code. Its source is the line that would be written for it. */
  public static Instruction of(String origin, Keyword keyword, String name, String value) {
    return Layout.single(origin, keyword, name, Source.withLineFeeds(value));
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
