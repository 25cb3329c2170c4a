package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.syntax.Instruction.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes instructions as text that both this library and Ollama read back. */
public final class Layout {
  private static final String SINGLE = "\"";
  private static final String TRIPLE = "\"\"\"";

  private final StringBuilder text = new StringBuilder();

  /** The file whose quotes and line endings to keep, or null for our own. */
  private final @Nullable Source saved;

  private final String lineBreak;
  private boolean blankLinePending;

  private Layout(@Nullable Source saved) {
    this.saved = saved;
    this.lineBreak = saved == null ? "\n" : saved.lineBreakAt(saved.lineEnd(0));
  }

  /** Writes the instructions, each with the value that the function spells for it. */
  public static String write(
      List<Instruction> instructions, Function<Instruction, String> spelling) {
    return new Layout(null).lay(instructions, spelling, (line, offset) -> {});
  }

  /**
   * Like {@link #write}, for the instructions of one file, keeping its author's quotes and its line
   * endings.
   */
  public static String format(
      List<Instruction> instructions, Function<Instruction, String> spelling) {
    return new Layout(instructions.get(0).source())
        .lay(instructions, spelling, (line, offset) -> {});
  }

  /**
   * Moves instructions from anywhere onto the text that {@link #write} gives for their own values.
   *
   * @param staying the sources whose instructions stay where they are, since a user can look there
   */
  public static List<Instruction> gather(
      Source written, List<Instruction> instructions, Set<Source> staying) {
    List<Instruction> moved = new ArrayList<>();
    new Layout(null)
        .lay(
            instructions,
            Instruction::value,
            (line, offset) -> {
              Instruction original = instructions.get(moved.size());
              boolean stays =
                  original.keyword() == Keyword.COMMENT || staying.contains(original.source());
              moved.add(stays ? original : line.movedTo(written, offset));
            });
    return moved;
  }

  private String lay(
      List<Instruction> instructions,
      Function<Instruction, String> spelling,
      ObjIntConsumer<Instruction> onPlaced) {
    for (Instruction instruction : instructions) {
      if (instruction.keyword() == Keyword.COMMENT) {
        onPlaced.accept(instruction, text.length());
        appendComments(instruction.value());
      } else {
        Instruction line =
            single(
                "",
                instruction.keyword(),
                instruction.name(),
                spelling.apply(instruction),
                savedQuotes(instruction));
        onPlaced.accept(line, startLine());
        // Ollama keeps a CR inside a value, so a value keeps its own line breaks, whatever the
        // file's are.
        boolean hasCrLf =
            saved != null && saved.firstCrLf(instruction.valueStart(), instruction.valueEnd()) >= 0;
        text.append(hasCrLf ? line.source().text().replace("\n", "\r\n") : line.source().text())
            .append(lineBreak);
      }
    }
    return text.toString();
  }

  /** Returns the marks that the author put around a value, if those are to be kept. */
  private List<String> savedQuotes(Instruction instruction) {
    if (saved == null || (instruction.isEmpty() && instruction.quoting() != Quoting.QUOTED)) {
      return List.of();
    } else if (instruction.quoting() != Quoting.QUOTED) {
      return List.of("");
    }
    return List.of(
        saved.text().startsWith(TRIPLE, instruction.valueStart() - TRIPLE.length())
            ? TRIPLE
            : SINGLE);
  }

  /**
   * Writes one instruction in the first quoting that reads back, trying the preferred ones before
   * our own.
   */
  static Instruction single(
      String origin, Keyword keyword, String name, String value, List<String> preferred) {
    String head = keyword.takesName() ? keyword + " " + name + " " : keyword + " ";
    String marks =
        Stream.concat(preferred.stream(), quotings(keyword, name, value).stream())
            .filter(
                candidate ->
                    quotingOf(head, candidate, value)
                        == (candidate.isEmpty() ? Quoting.BARE : Quoting.QUOTED))
            .findFirst()
            .orElse(TRIPLE);
    Quoting quoting = quotingOf(head, marks, value);
    Source source = Source.exact(origin, head + marks + value + marks);
    int nameEnd = head.length() - 1;
    int valueStart = head.length() + marks.length();
    return new Instruction(
        keyword,
        source,
        0,
        nameEnd - name.length(),
        nameEnd,
        valueStart,
        valueStart + value.length(),
        quoting);
  }

  /** Lists the quotings worth trying, the most readable first. Bare is the empty one. */
  private static List<String> quotings(Keyword keyword, String name, String value) {
    if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0) {
      return List.of(TRIPLE, SINGLE);
    }
    boolean quoted =
        value.isEmpty()
            || Characters.isBlank(value.charAt(0))
            || Characters.isBlank(value.charAt(value.length() - 1))
            || (!keyword.isProse() && value.indexOf('#') >= 0)
            || (keyword == Keyword.PARAMETER
                && (name.equals("stop") || "=:".indexOf(value.charAt(0)) >= 0));
    List<String> all = value.indexOf('"') >= 0 ? List.of("", TRIPLE, SINGLE) : List.of("", SINGLE);
    return quoted ? all.subList(1, all.size()) : all;
  }

  /** Asks the reader what it makes of a quoting, so that the rules are written once. */
  private static Quoting quotingOf(String head, String marks, String value) {
    Source source = Source.exact("", head + marks + value + marks);
    int open = Quote.openingAt(source, head.length());
    if (marks.isEmpty()) {
      return open < 0 ? Quoting.BARE : Quoting.UNWRITABLE;
    }
    Quote quote = Quote.read(source, 0, open);
    if (quote.width() != marks.length()
        || quote.close() != source.text().length() - marks.length()) {
      return Quoting.UNWRITABLE;
    }
    return quote.isClean() ? Quoting.QUOTED : Quoting.AMBIGUOUS;
  }

  /** Keeps each comment, and one blank line for each run of them between other lines. */
  private void appendComments(String lines) {
    lines
        .lines()
        .forEach(
            line -> {
              int hash = line.indexOf('#');
              if (hash < 0) {
                blankLinePending = true;
              } else {
                startLine();
                text.append(line.substring(hash).stripTrailing()).append(lineBreak);
              }
            });
  }

  private int startLine() {
    if (blankLinePending && !text.isEmpty()) {
      text.append(lineBreak);
    }
    blankLinePending = false;
    return text.length();
  }
}
