package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Does the system text come once? This judges only the Modelfile's own TEMPLATE. */
final class SystemRules {
  private static final int LONGEST_HEADING = 80;
  private static final int MOST_EDITS_TRIED = 8;

  private final Review review;
  private final Instruction template;
  private final Samples samples;

  SystemRules(Review review, Instruction template, Samples samples) {
    this.review = review;
    this.template = template;
    this.samples = samples;
  }

  void check() {
    Span place = Review.spanOf(".System", template);
    String twice = twice(samples);
    String emptyTurn = twice == null ? emptyTurn(samples) : null;
    if (twice != null) {
      review.report(
          Code.SYSTEM_REPEATED,
          place,
          "the system text comes twice: " + Samples.show(twice),
          skipSystemMessages());
    } else if (emptyTurn != null) {
      review.report(
          Code.SYSTEM_REPEATED,
          place,
          "every later turn gets an empty system turn: "
              + Samples.show(emptyTurn + Samples.QUESTION),
          wrapSystemTurn());
    }
  }

  /** Returns the prompt from the first system text to the second, if there are two. */
  private static @Nullable String twice(Samples samples) {
    String prompt = requireNonNullElse(samples.prompt(Sample.TWO_TURNS_WITH_SYSTEM), "");
    int first = prompt.indexOf(Samples.SYSTEM);
    int second = first < 0 ? -1 : prompt.indexOf(Samples.SYSTEM, first + 1);
    return second < 0 ? null : prompt.substring(first, second + Samples.SYSTEM.length());
  }

  private static @Nullable String emptyTurn(Samples samples) {
    String prompt = requireNonNullElse(samples.prompt(Sample.TWO_TURNS_WITH_SYSTEM), "");
    int first = prompt.indexOf(Samples.SYSTEM);
    int earlier = first < 0 ? -1 : prompt.indexOf(Samples.EARLIER, first);
    int reply = earlier < 0 ? -1 : prompt.indexOf(Samples.REPLY, earlier);
    int question = reply < 0 ? -1 : prompt.indexOf(Samples.QUESTION, reply);
    if (question < 0) {
      return null;
    }
    String heading = lastLineOf(prompt.substring(0, first));
    String turn = heading + prompt.substring(first + Samples.SYSTEM.length(), earlier);
    return prompt.startsWith(turn, question - turn.length()) && announcesSystem(heading)
        ? turn
        : null;
  }

  private static String lastLineOf(String text) {
    return text.substring(text.stripTrailing().lastIndexOf('\n') + 1);
  }

  /**
   * Whether a line does nothing but announce the system text, as {@code <|im_start|>system} does.
   */
  private static boolean announcesSystem(String heading) {
    if (heading.length() > LONGEST_HEADING || !heading.toLowerCase(Locale.ROOT).contains("sys")) {
      return false;
    }
    String words =
        heading.replaceAll("<[^<>]*+>|\\[[^\\[\\]]*+]|\\P{L}", "").toLowerCase(Locale.ROOT);
    return List.of("", "system", "systemprompt", "systemmessage").contains(words);
  }

  /** Tries each loop over the messages, since one of them may only count. */
  private Advice skipSystemMessages() {
    String skip = "{{ if eq .Role \"system\" }}{{ continue }}{{ end ";
    String words =
        "Print it once. .Messages holds the system messages too, so either leave out .System, or"
            + " start the loop with "
            + skip
            + "}}.";
    String source = template.value();
    Matcher loop =
        Pattern.compile("\\brange\\b[^{}]{0,80}?\\.Messages\\s{0,9}+(-?)}}").matcher(source);
    for (int tried = 0; tried < MOST_EDITS_TRIED && loop.find(); tried++) {
      String action = skip + loop.group(1) + "}}";
      if (mends(
          source.substring(0, loop.end()) + action + source.substring(loop.end()),
          Sample.TWO_TURNS)) {
        return Advice.unsafe(words, template.valueSpan().part(loop.end(), loop.end()), action);
      }
    }
    return Advice.of(words);
  }

  /**
   * The turn runs from its heading to the marker that closes it, or else to the end of its line.
   */
  private Advice wrapSystemTurn() {
    String words =
        "Put the whole system turn inside {{ if .System }} and {{ end }}."
            + TurnRules.orSuppress(Code.SYSTEM_REPEATED, samples);
    String source = template.value();
    Matcher action = Pattern.compile("\\{\\{-?\\s{0,9}+\\.System\\s{0,9}+-?}}").matcher(source);
    if (!action.find()) {
      return Advice.of(words);
    }
    int start = action.start() - lastLineOf(source.substring(0, action.start())).length();
    // These start the whole prompt, or the user's turn, and must stay in every turn.
    for (String tag = Markers.tagAt(source, start);
        Markers.isPromptEdge(tag) || tag.equals("[INST]") || source.charAt(start) == ' ';
        tag = Markers.tagAt(source, start)) {
      start += Math.max(1, tag.length());
    }
    Matcher rest =
        Pattern.compile("(\\s*+(<?[<\\[][^<>\\[\\]\\s]++[>\\]]>?))?\\s*+")
            .matcher(source)
            .region(action.end(), source.length());
    rest.lookingAt();
    int end =
        rest.group(2) == null || rest.group(2).contains("/") || Markers.closes(rest.group(2))
            ? rest.end()
            : rest.start(2);
    // An action that trims would no longer reach the blanks before it.
    String closing = source.startsWith("{{-", end) ? "{{- end }}" : "{{ end }}";
    String wrapped =
        source.substring(0, start)
            + "{{ if .System }}"
            + source.substring(start, end)
            + closing
            + source.substring(end);
    Span value = template.valueSpan();
    return mends(wrapped, Sample.QUESTION_WITH_SYSTEM)
        ? Advice.unsafe(words, value.part(start, start), "{{ if .System }}")
            .and(value.part(end, end), closing)
        : Advice.of(words);
  }

  /**
   * Whether an edited template has the system text once, and gives one chat the prompt that it has
   * now.
   */
  private boolean mends(String source, Sample unchanged) {
    Samples edited = samples.ofEdited(source);
    return edited != null
        && twice(edited) == null
        && emptyTurn(edited) == null
        && !edited.neverHas(Samples.SYSTEM)
        && Objects.equals(edited.prompt(unchanged), samples.prompt(unchanged));
  }
}
