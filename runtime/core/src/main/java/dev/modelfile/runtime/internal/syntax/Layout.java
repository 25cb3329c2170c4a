package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.syntax.Instruction.Form;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Writes instructions as text that both this library and Ollama read back. */
public final class Layout {
  private static final String SINGLE = "\"";
  private static final String TRIPLE = "\"\"\"";

  private final StringBuilder text = new StringBuilder();
  private boolean blankLinePending;

  private Layout() {}

  /** Writes the instructions, each with the value that the function spells for it. */
  public static String write(
      List<Instruction> instructions, Function<Instruction, String> spelling) {
    Layout layout = new Layout();
    for (Instruction instruction : instructions) {
      if (instruction.keyword() == Keyword.COMMENT) {
        layout.appendComments(instruction.value());
      } else {
        layout.append(
            single("", instruction.keyword(), instruction.name(), spelling.apply(instruction)));
      }
    }
    return layout.text.toString();
  }

  /**
   * Moves instructions from anywhere into one source, so that their lines are those of its text.
   */
  public static List<Instruction> gather(String sourceName, List<Instruction> instructions) {
    Layout layout = new Layout();
    Deque<Function<Source, Instruction>> placed = new ArrayDeque<>();
    for (Instruction instruction : instructions) {
      if (instruction.keyword() == Keyword.COMMENT) {
        layout.appendComments(instruction.value());
        placed.add(source -> instruction);
      } else {
        placed.add(
            layout.append(
                single("", instruction.keyword(), instruction.name(), instruction.value())));
      }
    }
    Source source = Source.exact(sourceName, layout.text.toString());
    return placed.stream().map(instruction -> instruction.apply(source)).toList();
  }

  /** Writes one instruction in the first quoting that reads back. */
  static Instruction single(String origin, Keyword keyword, String name, String value) {
    String head = keyword.takesName() ? keyword + " " + name + " " : keyword + " ";
    String marks =
        quotings(keyword, name, value).stream()
            .filter(
                candidate ->
                    formOf(head, candidate, value)
                        == (candidate.isEmpty() ? Form.BARE : Form.QUOTED))
            .findFirst()
            .orElse(TRIPLE);
    Form form = formOf(head, marks, value);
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
        form);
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
  private static Form formOf(String head, String marks, String value) {
    Source source = Source.exact("", head + marks + value + marks);
    int open = Quote.openingAt(source, head.length());
    if (marks.isEmpty()) {
      return open < 0 ? Form.BARE : Form.UNWRITABLE;
    }
    Quote quote = Quote.read(source, 0, open);
    if (quote.width() != marks.length()
        || quote.close() != source.text().length() - marks.length()) {
      return Form.UNWRITABLE;
    }
    return quote.isClean() ? Form.QUOTED : Form.AMBIGUOUS;
  }

  private Function<Source, Instruction> append(Instruction line) {
    int start = startLine();
    text.append(line.source().text()).append('\n');
    Keyword keyword = line.keyword();
    Form form = line.form();
    int nameStart = start + line.nameStart();
    int nameEnd = start + line.nameEnd();
    int valueStart = start + line.valueStart();
    int valueEnd = start + line.valueEnd();
    return source ->
        new Instruction(keyword, source, start, nameStart, nameEnd, valueStart, valueEnd, form);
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
                text.append(line.substring(hash).stripTrailing()).append('\n');
              }
            });
  }

  private int startLine() {
    if (blankLinePending && !text.isEmpty()) {
      text.append('\n');
    }
    blankLinePending = false;
    return text.length();
  }
}
