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
  private static final String BACKSLASH_QUOTE = "\\\"";

  /**
   * Only Ollama's own names count, since frameworks fill in others, such as {@code {{customer}}}.
   */
  private static final class Action {
    static final Pattern OF_OLLAMA =
        Pattern.compile(
            "\\{\\{-?\\s{0,9}+(?:(?:if|range|with|json)\\s{1,9}+)?(?:\\$?\\.(?:System|Prompt|Response|Suffix|Messages|Tools)|currentDate|yesterdayDate)\\s{0,9}+-?}}");
  }

  /** Compiled only for a text with a backslash. */
  private static final class Escape {
    static final Pattern ANY = Pattern.compile("\\\\(?:r\\\\n|.)");

    /** A path, a formula or a regular expression has backslashes before other letters too. */
    static final Pattern OTHER_USE =
        Pattern.compile(
            "\\\\[^nrt\"'u\\s]|\\b[A-Za-z]:\\\\[a-z]{3,}+[\\\\.]|\\\\n"
                + "(?:abla|eq|ewline|ode_modules|otin)\\b");

    static final Pattern TOPIC =
        Pattern.compile("(?i)escap|backslash|newline|new line|line break|literal|regex");
  }

  private UnexpandedRules() {}

  /** SYSTEM and MESSAGE are text, and only TEMPLATE is a template. */
  static void checkTexts(Review review) {
    for (Instruction line : review.instructions()) {
      boolean isText = line.keyword() == Keyword.SYSTEM || line.keyword() == Keyword.MESSAGE;
      if (isText && !line.isDamaged() && line.valueHas("\\")) {
        checkEscapesInText(review, line);
      }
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
   * Escapes stand for a text's layout only if it has no real line break, and for its quotes only if
   * it has no plain one. Otherwise they are part of what it shows the model, such as JSON or code.
   */
  private static void checkEscapesInText(Review review, Instruction line) {
    String text = line.value();
    if (Escape.OTHER_USE.matcher(text).find() || Escape.TOPIC.matcher(text).find()) {
      return;
    }
    boolean lacksQuotes = !text.replace(BACKSLASH_QUOTE, "").contains("\"");
    boolean lacksLineBreaks = text.strip().indexOf('\n') < 0;
    List<Advice.Change> changes = new ArrayList<>();
    boolean isQuoted = false;
    int scanned = 0;
    Span first = null;
    for (Matcher escape = Escape.ANY.matcher(text);
        escape.find() && changes.size() < review.diagnostics().mostHeld();
        scanned = escape.end()) {
      // Inside quotes or backticks, an escape belongs to the string that they show.
      isQuoted ^=
          text.substring(scanned, escape.start()).replaceAll("[^\"`]", "").length() % 2 == 1;
      boolean isQuote = escape.group().equals(BACKSLASH_QUOTE);
      Span span = line.valueSpan().part(escape.start(), escape.end());
      if (isQuote ? lacksQuotes : escape.group().endsWith("n") && lacksLineBreaks && !isQuoted) {
        changes.add(new Advice.Change(span, isQuote ? "\"" : "\n"));
        first =
            first == null && (isQuote || partsLines(text, escape.start(), escape.end()))
                ? span
                : first;
      }
    }
    if (first != null) {
      review.report(
          Code.NOT_EXPANDED,
          first,
          "the model gets "
              + first.text()
              + " as it is typed here, and not "
              + (first.text().endsWith("n") ? "a line break" : "a quote alone"),
          inTripleQuotes(
              line,
              "A Modelfile has no escapes. Type the quotes and line breaks themselves, inside"
                  + " \"\"\".",
              changes));
    }
  }

  /**
   * One that stands alone, in quotes, or inside a word in lower case, is more likely named than
   * used.
   */
  private static boolean partsLines(String text, int start, int end) {
    char before = start == 0 ? ' ' : text.charAt(start - 1);
    char after = end == text.length() ? ' ' : text.charAt(end);
    return before != '\''
        && !(before == ' ' && " ,.)".indexOf(after) >= 0)
        && !(Character.isLetterOrDigit(before) && Character.isLowerCase(after));
  }

  /** Reports a {@code \n} that stands for the template's line breaks. */
  static void checkEscapesInTemplate(Review review, Instruction template) {
    if (!template.valueHas(BACKSLASH_N)) {
      return;
    }
    List<Span> lineBreaks = new ArrayList<>();
    boolean isLayout = false;
    boolean hasRealLineBreak = false;
    for (Span text : PlainText.of(template.valueSpan(), review.diagnostics().mostHeld())) {
      String plain = text.text();
      hasRealLineBreak |= plain.strip().indexOf('\n') >= 0;
      for (int at = plain.indexOf(BACKSLASH_N);
          at >= 0 && lineBreaks.size() < review.diagnostics().mostHeld();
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
          inTripleQuotes(
              template,
              "A Modelfile has no escapes. Break the lines themselves, inside \"\"\".",
              lineBreaks.stream().map(span -> new Advice.Change(span, "\n")).toList()));
    }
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

  private static Advice inTripleQuotes(
      Instruction line, String words, List<Advice.Change> inValue) {
    if (line.valueHas("\"\"\"")) {
      return Advice.of(words);
    }
    List<Advice.Change> changes = new ArrayList<>(inValue);
    if (!line.source().text().startsWith("\"\"\"", line.valueEnd())) {
      String moreQuotes = line.quoting() == Instruction.Quoting.QUOTED ? "\"\"" : "\"\"\"";
      changes.add(0, new Advice.Change(line.valueSpan().before(), moreQuotes));
      changes.add(new Advice.Change(line.valueSpan().after(), moreQuotes));
    }
    return new Advice(words, changes, false);
  }
}
