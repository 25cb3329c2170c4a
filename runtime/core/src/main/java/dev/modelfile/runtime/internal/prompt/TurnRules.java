package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Does every turn of a longer chat start and end as the first one does? These rules judge only the
 * Modelfile's own TEMPLATE.
 */
final class TurnRules {
  private static final String END_INSTRUCTION = "[/INST]";
  private static final List<String> THINK_TAGS =
      List.of("<think>", "<thinking>", "<thought>", "[THINK]");
  private static final int LONGEST_HEADING = 80;

  private final Review review;
  private final Instruction template;
  private final Samples samples;

  TurnRules(Review review, Instruction template, Samples samples) {
    this.review = review;
    this.template = template;
    this.samples = samples;
  }

  void check(@Nullable Turns turns) {
    if (turns != null) {
      checkReplyIsClosed(turns);
      checkReplyIsOpened(turns);
    }
    checkSystemComesOnce();
    checkThinkingIsParsed();
  }

  private void checkReplyIsClosed(Turns turns) {
    String end = turns.replyRunsOn() ? missingEnd(turns) : "";
    if (end.isEmpty()) {
      return;
    }
    String words = "Write " + (end.isBlank() ? "a line break" : end.strip()) + " after ";
    review.report(
        Code.REPLY_UNCLOSED,
        template.keywordSpan(),
        "an earlier reply runs into the next turn with nothing to end it: "
            + Samples.show(Samples.REPLY + turns.afterReply() + Samples.QUESTION),
        samples.template().chatMode() == ChatValues.Mode.MESSAGES
            ? Advice.of(words + "the .Content of each reply.")
            : closeResponse(words, end));
  }

  /**
   * Returns what should end a reply, going by what ends the user's turn, or empty text if nothing
   * need.
   */
  private static String missingEnd(Turns turns) {
    String userEnd = turns.userEnd();
    boolean isGlued = turns.afterReply().equals(turns.afterReply().stripLeading());
    if (userEnd.equals(END_INSTRUCTION)) {
      // Some of Mistral's own templates part the turns with a blank alone.
      return isGlued ? "</s>" : "";
    }
    if (!userEnd.isEmpty()) {
      return turns.beforeReply().stripLeading().startsWith("\n", userEnd.length()) && isGlued
          ? userEnd + "\n"
          : userEnd;
    }
    boolean endsInLineBreak =
        turns.beforeReply().startsWith("\n")
            && Markers.isMarker(Markers.leadingTag(turns.beforeReply()));
    return endsInLineBreak && isGlued && Markers.isMarker(Markers.leadingTag(turns.afterReply()))
        ? "\n"
        : "";
  }

  private Advice closeResponse(String words, String end) {
    String written =
        template.quoting() == Instruction.Quoting.QUOTED ? end : end.replace("\n", "{{ \"\\n\" }}");
    if (!samples.template().names("response")) {
      String ending = "{{ .Response }}" + written;
      return Advice.unsafe(
          words + "a {{ .Response }} at the end of the TEMPLATE.",
          template.valueSpan().after(),
          ending);
    }
    Matcher action =
        Pattern.compile("\\{\\{-?\\s{0,9}+\\.Response\\s{0,9}+-?}}").matcher(template.value());
    String fix = words + "{{ .Response }}.";
    return action.find()
        ? Advice.unsafe(fix, template.valueSpan().part(action.end(), action.end()), written)
        : Advice.of(fix);
  }

  private void checkReplyIsOpened(Turns turns) {
    String ending = turns.ending().strip();
    String beforeReply = turns.beforeReply().strip();
    boolean stopsAtUserEnd = ending.isEmpty() || ending.equals(turns.userEnd());
    if (!stopsAtUserEnd || !beforeReply.startsWith(ending) || ending.equals(END_INSTRUCTION)) {
      return;
    }
    String opening =
        beforeReply.substring(Math.max(ending.length(), turns.userEnd().length())).strip();
    boolean isChatFormat = !turns.userEnd().isEmpty() || !Markers.in(opening, 1).isEmpty();
    if (isChatFormat && !opening.isEmpty()) {
      review.report(
          Code.REPLY_UNOPENED,
          template.keywordSpan(),
          "earlier replies start with "
              + Samples.show(opening)
              + ", but the prompt stops before that: "
              + Samples.show(Samples.QUESTION + turns.ending()),
          "End the TEMPLATE with that opening, or the model may go on as the user.");
    }
  }

  private void checkSystemComesOnce() {
    String prompt = samples.prompt(Sample.TWO_TURNS_WITH_SYSTEM);
    int first = prompt == null ? -1 : prompt.indexOf(Samples.SYSTEM);
    if (prompt == null || first < 0) {
      return;
    }
    int afterFirst = first + Samples.SYSTEM.length();
    int second = prompt.indexOf(Samples.SYSTEM, afterFirst);
    // Like system-unused, this is about the text that the model has, and not about any that a
    // request might bring.
    if (second >= 0 && samples.hasSystem()) {
      review.report(
          Code.SYSTEM_REPEATED,
          Review.spanOf(".System", template),
          "the system text comes twice: "
              + Samples.show(prompt.substring(first, second + Samples.SYSTEM.length())),
          "Print it once. .Messages holds the system messages too, so either leave out .System,"
              + " or skip them with {{ if ne .Role \"system\" }}.");
      return;
    }
    int earlier = prompt.indexOf(Samples.EARLIER, afterFirst);
    int reply = earlier < 0 ? -1 : prompt.indexOf(Samples.REPLY, earlier);
    if (reply < 0) {
      return;
    }
    String before = prompt.substring(0, first);
    String heading = before.substring(before.stripTrailing().lastIndexOf('\n') + 1);
    String emptyTurn = heading + prompt.substring(afterFirst, earlier);
    int question = prompt.indexOf(Samples.QUESTION, reply);
    if (question >= 0
        && prompt.startsWith(emptyTurn, question - emptyTurn.length())
        && announcesSystem(heading)) {
      review.report(
          Code.SYSTEM_REPEATED,
          Review.spanOf(".System", template),
          "every later turn gets an empty system turn: "
              + Samples.show(emptyTurn + Samples.QUESTION),
          "Put the whole system turn inside {{ if .System }} and {{ end }}.");
    }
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

  private void checkThinkingIsParsed() {
    String ending = samples.afterQuestion(Sample.QUESTION);
    if (ending == null || review.model().mayParseThinking()) {
      return;
    }
    for (String tag : THINK_TAGS) {
      int opened = ending.lastIndexOf(tag);
      // A tag inside a sentence is an instruction about thinking, and opens nothing.
      boolean isOpen =
          opened >= 0
              && ending.indexOf(closing(tag), opened) < 0
              && Markers.in(ending.substring(opened), 1).isEmpty()
              && startsALine(ending, opened);
      String learnt = samples.template().thinkingTag();
      if (isOpen
          && (review.model().hasParser()
              || learnt.isEmpty()
              || !ending.stripTrailing().endsWith(learnt))) {
        review.report(
            Code.THINKING_UNPARSED,
            Review.spanOf(tag, template),
            "the prompt opens "
                + tag
                + ", and nothing splits the thinking from the reply: "
                + Samples.show(Samples.QUESTION + ending),
            howToParse(tag, learnt));
      }
    }
  }

  private String howToParse(String tag, String learnt) {
    if (review.model().hasParser()) {
      return "The PARSER reads every reply, and this one knows no thinking. Name one that does,"
          + " such as qwen3-thinking.";
    }
    if (!learnt.isEmpty()) {
      return "End the prompt with "
          + Samples.show(learnt)
          + " itself, which is the tag that Ollama has learnt.";
    }
    return "Inside range .Messages, write {{ if .Thinking }}"
        + tag
        + "{{ .Thinking }}"
        + closing(tag)
        + "{{ end }}, from which Ollama learns the tags. Or name a PARSER.";
  }

  private static String closing(String tag) {
    return tag.charAt(0) + "/" + tag.substring(1);
  }

  /** Whether only blanks, a marker or a role's name come before an offset on its line. */
  private static boolean startsALine(String text, int offset) {
    String before = text.substring(text.lastIndexOf('\n', offset) + 1, offset).strip();
    return before.isEmpty()
        || before.endsWith(">")
        || before.endsWith("]")
        || before.endsWith(":")
        || before.endsWith("assistant");
  }
}
