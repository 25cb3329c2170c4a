package dev.modelfile.runtime.internal.shared.editor;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.syntax.Scanner;
import dev.modelfile.runtime.internal.template.check.FieldOwner;
import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.parse.LooseAction;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * For the language server: what each stretch of a Modelfile is, by the reader's own scanner, lexer
 * and type checker. The text may be half typed. Offsets count its {@code char}s.
 */
public final class Outline {
  /** What a stretch of text is. The kinds from {@code TEMPLATE_TEXT} on occur in a TEMPLATE. */
  public enum Kind {
    COMMENT,
    INSTRUCTION,
    PARAMETER,
    ROLE,
    VALUE,
    TEMPLATE_TEXT,
    BRACES,
    KEYWORD,
    FUNCTION,
    FIELD,
    VARIABLE,
    NUMBER,
    STRING,
    OPERATOR
  }

  /**
   * A stretch of text.
   *
   * @param instruction the keyword that it belongs to, in capitals, or COMMENT
   * @param name that instruction's parameter or role in lower case, or empty text
   */
  public record Part(Kind kind, int start, int end, String instruction, String name) {}

  private final String text;
  private final List<Part> parts = new ArrayList<>();
  private final List<Part> values = new ArrayList<>();

  private final List<Span> instructionLines = new ArrayList<>();

  private Outline(String text) {
    this.text = text;
  }

  /** Reads a text. One that is plainly no Modelfile has no parts. */
  public static Outline of(String text) {
    // A space in place of a byte order mark keeps every offset.
    Source source = Source.exact("", text.startsWith("\uFEFF") ? " " + text.substring(1) : text);
    List<Instruction> instructions =
        Scanner.scan(source, new Diagnostics(Scanner.dialectOf(source), Set.of()))
            .orElse(List.of());
    Outline outline = new Outline(text);
    int taken = 0;
    for (int i = 0; i < instructions.size(); i++) {
      if (instructions.get(i).start() >= taken) {
        taken = outline.add(instructions, i);
      }
    }
    return outline;
  }

  /** Returns the keywords that start an instruction. */
  public static List<String> instructions() {
    return Keyword.names();
  }

  /** Returns the keywords of a template. */
  public static List<String> templateKeywords() {
    return LooseAction.KEYWORDS;
  }

  /** Returns the functions that a template can call. */
  public static List<String> templateFunctions() {
    return Stream.of(Builtin.values()).map(Builtin::id).toList();
  }

  /**
   * Returns the parts in order. They do not overlap, and a TEMPLATE's value comes as its pieces.
   */
  public List<Part> parts() {
    return parts;
  }

  /** Returns the part that has the character at an offset. */
  public Optional<Part> partAt(int offset) {
    return parts.stream().filter(part -> part.start <= offset && offset < part.end).findFirst();
  }

  /**
   * Returns where the instruction that has this offset starts, which is where a comment about it
   * goes.
   */
  public OptionalInt instructionStart(int offset) {
    return instructionLines.stream()
        .filter(lines -> lines.start() <= offset && offset <= lines.end())
        .mapToInt(Span::start)
        .max();
  }

  /** Returns the whole value of the first instruction with a keyword, without its quotes. */
  public Optional<String> valueOf(String instruction) {
    return values.stream()
        .filter(value -> value.instruction.equals(instruction))
        .findFirst()
        .map(this::textOf);
  }

  /**
   * Returns the fields that could stand where a FIELD part does, each with its type in words. There
   * are none if the type of what it is read from is not known.
   */
  public Map<String, String> fieldsFor(Part field) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (Part value : values) {
      if (value.start <= field.start && field.end <= value.end) {
        Type owner = FieldOwner.at(textOf(value), field.start - value.start);
        for (String name : Field.namesIn(owner)) {
          fields.put(name, requireNonNull(Field.named(name).typeIn(owner)).noun());
        }
      }
    }
    return fields;
  }

  public String textOf(Part part) {
    return text.substring(part.start, part.end);
  }

  /** Adds the parts of one instruction, and returns where they end. */
  private int add(List<Instruction> all, int index) {
    Instruction line = all.get(index);
    if (line.keyword() == Keyword.COMMENT) {
      addPart(Kind.COMMENT, line.start(), line.valueEnd(), line);
      return line.valueEnd();
    }
    instructionLines.add(line.lines());
    addPart(Kind.INSTRUCTION, line.start(), line.keywordSpan().end(), line);
    Kind name = line.keyword() == Keyword.PARAMETER ? Kind.PARAMETER : Kind.ROLE;
    addPart(name, line.nameStart(), line.nameEnd(), line);
    Span value = line.isDamaged() ? openValue(all, index) : line.valueSpan();
    values.add(part(Kind.VALUE, value.start(), value.end(), line));
    if (line.keyword() == Keyword.TEMPLATE) {
      addTemplate(value, line);
    } else {
      addPart(Kind.VALUE, value.start(), value.end(), line);
    }
    return value.end();
  }

  /** A quote that is not closed yet is taken to run up to the next instruction. */
  private Span openValue(List<Instruction> all, int index) {
    Source source = all.get(index).source();
    int start = source.skipBlanks(all.get(index).nameEnd());
    if (source.peek(start) != '"') {
      return source.span(start, start);
    }
    start += text.startsWith("\"\"\"", start) ? 3 : 1;
    for (Instruction next : all.subList(index + 1, all.size())) {
      if (next.keyword() != Keyword.COMMENT) {
        return source.span(start, next.start());
      }
    }
    return source.span(start, text.length());
  }

  private void addTemplate(Span template, Instruction line) {
    int base = template.start();
    int textStart = base;
    for (LooseAction action : LooseAction.allOf(template.text())) {
      int start = base + action.start();
      addPart(Kind.TEMPLATE_TEXT, textStart, start, line);
      textStart = base + action.end();
      if (action.isComment()) {
        addPart(Kind.COMMENT, start, textStart, line);
      } else {
        addPart(Kind.BRACES, start, start + 2, line);
      }
      for (LooseAction.Piece piece : action.pieces()) {
        addPart(kindOf(piece), base + piece.start(), base + piece.end(), line);
      }
    }
    addPart(Kind.TEMPLATE_TEXT, textStart, template.end(), line);
  }

  private static Kind kindOf(LooseAction.Piece piece) {
    return switch (piece.token()) {
      case CLOSE -> Kind.BRACES;
      case WORD -> LooseAction.KEYWORDS.contains(piece.text()) ? Kind.KEYWORD : Kind.FUNCTION;
      case FIELD -> Kind.FIELD;
      case VARIABLE, DOT -> Kind.VARIABLE;
      case NUMBER, CHARACTER -> Kind.NUMBER;
      case STRING -> Kind.STRING;
      case DECLARE, ASSIGN, PIPE, COMMA, OPEN_PAREN, CLOSE_PAREN -> Kind.OPERATOR;
    };
  }

  private void addPart(Kind kind, int start, int end, Instruction line) {
    if (start < end) {
      parts.add(part(kind, start, end, line));
    }
  }

  private static Part part(Kind kind, int start, int end, Instruction line) {
    return new Part(kind, start, end, line.keyword().name(), line.name());
  }
}
