package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.parse.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Does the file hold something that its author expects Ollama to expand, and that reaches the model
 * as typed?
 */
final class UnexpandedRules {
  private static final String BACKSLASH_N = "\\n";
  private static final int MOST_TEXTS = 1000;
  private static final int MOST_EDITS = 1000;

  /**
   * Only Ollama's own names count, since frameworks fill in others, such as {@code {{customer}}}.
   */
  private static final class Action {
    static final Pattern OF_OLLAMA =
        Pattern.compile(
            "\\{\\{-?\\s{0,9}+(?:(?:if|range|with|json)\\s{1,9}+)?(?:\\$?\\.(?:System|Prompt|Response|Suffix|Messages|Tools)|currentDate|yesterdayDate)\\s{0,9}+-?}}");
  }

  private UnexpandedRules() {}

  /** SYSTEM and MESSAGE are text, and only TEMPLATE is a template. */
  static void checkActionsInText(Review review) {
    for (Instruction line : review.instructions()) {
      boolean isText = line.keyword() == Keyword.SYSTEM || line.keyword() == Keyword.MESSAGE;
      if (!isText || !line.valueHas("{{")) {
        continue;
      }
      Matcher action = Action.OF_OLLAMA.matcher(line.value());
      if (action.find()) {
        review.report(
            Code.NOT_EXPANDED,
            line.valueSpan().part(action.start(), action.end()),
            "the model gets "
                + Characters.quoted(action.group())
                + " as it is typed here, since "
                + line.keyword()
                + " is not a template",
            "Remove it, or move it to the TEMPLATE. Ollama adds the user's text to the prompt"
                + " by itself.");
      }
    }
  }

  /**
   * Reports a {@code \n} that stands for the template's line breaks, and returns whether there is
   * one.
   */
  static boolean checkBackslashN(Review review) {
    Instruction template = review.ownTemplate();
    if (template == null || !template.valueHas(BACKSLASH_N)) {
      return false;
    }
    List<Span> lineBreaks = new ArrayList<>();
    boolean isLayout = false;
    boolean hasRealLineBreak = false;
    for (Span text : PlainText.of(template.valueSpan(), MOST_TEXTS)) {
      String plain = text.text();
      hasRealLineBreak |= plain.strip().indexOf('\n') >= 0;
      for (int at = plain.indexOf(BACKSLASH_N);
          at >= 0 && lineBreaks.size() < MOST_EDITS;
          at = plain.indexOf(BACKSLASH_N, at + 2)) {
        if (at == 0 || plain.charAt(at - 1) != '\\') {
          lineBreaks.add(text.part(at, at + 2));
          isLayout |= isBesideMarker(plain, at) || (!hasRealLineBreak && isBesideAction(plain, at));
        }
      }
    }
    if (isLayout) {
      Span first = lineBreaks.get(0);
      Span piece =
          template
              .source()
              .span(
                  Math.max(template.valueStart(), first.source().lineStart(first.start())),
                  first.end());
      review.report(
          Code.NOT_EXPANDED,
          first,
          "the model gets a backslash and an n here, not a line break: "
              + Samples.show(piece.text()),
          realLineBreaks(template, lineBreaks));
    }
    return isLayout;
  }

  /** Inside a sentence or a JSON example, a {@code \n} may be meant for the model to read. */
  private static boolean isBesideAction(String plain, int at) {
    return at == 0 || at + 2 == plain.length();
  }

  private static boolean isBesideMarker(String plain, int at) {
    int open = at - 1;
    while (open > 0
        && at - open < Markers.LONGEST
        && plain.charAt(open) != '<'
        && plain.charAt(open) != '[') {
      open--;
    }
    String before = open < 0 ? "" : Markers.tagAt(plain, open);
    return (Markers.isMarker(before) && open + before.length() == at)
        || Markers.isMarker(Markers.tagAt(plain, at + 2));
  }

  private static Advice realLineBreaks(Instruction template, List<Span> lineBreaks) {
    String words = "A Modelfile has no escapes. Break the lines themselves, inside \"\"\".";
    List<Advice.Change> changes = new ArrayList<>();
    boolean isTriple = template.source().text().startsWith("\"\"\"", template.valueEnd());
    if (template.valueHas("\"\"\"")) {
      return Advice.of(words);
    }
    String moreQuotes =
        isTriple ? "" : template.quoting() == Instruction.Quoting.QUOTED ? "\"\"" : "\"\"\"";
    if (!isTriple) {
      changes.add(new Advice.Change(template.valueSpan().before(), moreQuotes));
    }
    for (Span lineBreak : lineBreaks) {
      changes.add(new Advice.Change(lineBreak, "\n"));
    }
    if (!isTriple) {
      changes.add(new Advice.Change(template.valueSpan().after(), moreQuotes));
    }
    return new Advice(words, changes, false);
  }
}
