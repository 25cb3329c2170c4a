package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.syntax.Instruction;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Does every turn of a longer chat start and end as the first one does? These rules judge only the
 * Modelfile's own TEMPLATE.
 */
final class TurnRules {
  private static final String END_INSTRUCTION = "[/INST]";
  private static final List<String> THINK_TAGS =
      List.of("<think>", "<thinking>", "<thought>", "[THINK]");
  private static final int LONGEST_LABEL = 40;

  private final Review review;
  private final Instruction template;
  private final Samples samples;

  TurnRules(Review review, Instruction template, Samples samples) {
    this.review = review;
    this.template = template;
    this.samples = samples;
  }

  /**
   * Says how to silence a fault that only a second turn meets, if the template was written for one
   * turn.
   */
  static String orSuppress(Code code, Samples samples) {
    return samples.seesMessages()
        ? ""
        : " If the model never has a second turn, put '# modelfile: suppress "
            + code.id()
            + "' above the TEMPLATE.";
  }

  void checkReplyIsClosed(Turns turns) {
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
        samples.seesMessages()
            ? Advice.of(words + "the .Content of each reply.")
            : closeResponse(words, end));
  }

  /**
   * Returns what should end a reply, going by what ends the user's turn, or empty text if nothing
   * need.
   */
  private String missingEnd(Turns turns) {
    String userEnd = turns.userEnd();
    boolean isGlued = turns.afterReply().equals(turns.afterReply().stripLeading());
    if (userEnd.equals(END_INSTRUCTION)) {
      // Some of Mistral's own templates put a blank alone after a reply.
      return isGlued || turns.afterReply().equals(turns.opening()) ? "</s>" : "";
    } else if (!userEnd.isEmpty()) {
      String afterEnd = turns.beforeReply().stripLeading().substring(userEnd.length());
      // Where </|user|> closes the user's turn, each role has a closer of its own.
      String end =
          userEnd.startsWith("</")
                  && turns.opening().contains(userEnd.replace("/", ""))
                  && !Markers.leadingTag(afterEnd).isEmpty()
              ? closing(Markers.leadingTag(afterEnd))
              : userEnd;
      return afterEnd.startsWith("\n") && isGlued ? end + "\n" : end;
    }
    String replyStart = Markers.leadingTag(turns.beforeReply());
    String nextTurn = Markers.leadingTag(turns.afterReply());
    List<String> stops = review.model().stops();
    // In GLM's format, the next turn's marker ends a reply.
    boolean isGlm =
        nextTurn.equals("<|user|>")
            && (stops.contains(nextTurn)
                || stops.contains("<|observation|>")
                || template.valueHas("[gMASK]"));
    if (isGlm || !Markers.isMarker(replyStart) || !Markers.isMarker(nextTurn)) {
      return "";
    }
    String stop = closerAmong(stops, replyStart);
    return !stop.isEmpty() ? stop : turns.beforeReply().startsWith("\n") && isGlued ? "\n" : "";
  }

  /** In some formats only a reply is closed, and then only a stop shows by what. */
  private static String closerAmong(List<String> stops, String replyStart) {
    boolean isWide = replyStart.indexOf(Markers.WIDE_BAR) >= 0;
    for (String stop : stops) {
      if (Markers.tagAt(stop, 0).equals(stop)
          && Markers.isMarker(stop)
          && Markers.closes(stop)
          && !stop.contains("endoftext")
          && isWide == (stop.indexOf(Markers.WIDE_BAR) >= 0)) {
        return stop;
      }
    }
    return "";
  }

  private Advice closeResponse(String words, String end) {
    String written =
        template.quoting() == Instruction.Quoting.QUOTED ? end : end.replace("\n", "{{ \"\\n\" }}");
    if (!samples.template().names("response")) {
      String ending = "{{ .Response }}" + written;
      return Advice.unsafe(
          words
              + "a {{ .Response }} at the end of the TEMPLATE."
              + orSuppress(Code.REPLY_UNCLOSED, samples),
          template.valueSpan().after(),
          ending);
    }
    Matcher action =
        Pattern.compile("\\{\\{-?\\s{0,9}+\\.Response\\s{0,9}+-?}}").matcher(template.value());
    String fix = words + "{{ .Response }}." + orSuppress(Code.REPLY_UNCLOSED, samples);
    return action.find()
        ? Advice.unsafe(fix, template.valueSpan().part(action.end(), action.end()), written)
        : Advice.of(fix);
  }

  void checkReplyIsOpened(Turns turns) {
    String ending = turns.ending().strip();
    String beforeReply = turns.beforeReply().strip();
    boolean stopsAtUserEnd = ending.isEmpty() || ending.equals(turns.userEnd());
    if (!stopsAtUserEnd || !beforeReply.startsWith(ending) || ending.equals(END_INSTRUCTION)) {
      return;
    }
    String opening =
        beforeReply.substring(Math.max(ending.length(), turns.userEnd().length())).strip();
    boolean isLabel =
        opening.length() <= LONGEST_LABEL && (opening.endsWith(":") || opening.startsWith("#"));
    // A bare transcript of roles and texts may be meant for completion.
    boolean isChatFormat =
        (isLabel && (template.valueHas(opening) || !turns.replyEnds().isEmpty()))
            || !turns.userEnd().isEmpty()
            || !Markers.in(opening, 1).isEmpty();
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

  /**
   * What only adds to an opening, such as a prefilled tag or the blank before a word, is
   * deliberate.
   */
  void checkRepliesOpenAlike(Turns turns) {
    String earlier = turns.beforeReply();
    String last = turns.ending();
    int shared = 0;
    while (shared < Math.min(earlier.length(), last.length())
        && earlier.charAt(shared) == last.charAt(shared)) {
      shared++;
    }
    String start = earlier.substring(0, shared);
    boolean losesLineBreak =
        !start.isBlank()
            && earlier.substring(shared).replace(" ", "").isEmpty()
            && last.startsWith("\n", shared)
            && !start.endsWith("\n")
            && (Character.isLetter(start.charAt(shared - 1))
                || (start.endsWith(">") && last.substring(shared).isBlank()));
    String earlierRole = roleAt(earlier, shared);
    String lastRole = roleAt(last, shared);
    if (losesLineBreak
        || (!earlierRole.isEmpty() && !lastRole.isEmpty() && !earlierRole.equals(lastRole))) {
      review.report(
          Code.REPLY_MISMATCH,
          template.keywordSpan(),
          "an earlier reply opens as "
              + Samples.show(earlier.stripLeading() + Samples.REPLY)
              + ", and the last one as "
              + Samples.show(last.stripLeading()),
          losesLineBreak
              ? "Give both the line break. A '{{-' takes away the one before it."
              : "Give both the same name for the role.");
    }
  }

  /**
   * Returns the word at an offset, if it is one of the names that formats have for the model's
   * role.
   */
  private static String roleAt(String text, int offset) {
    int end = offset;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    String word = text.substring(offset, end);
    return List.of("assistant", "model", "bot", "ai").contains(word.toLowerCase(Locale.ROOT))
        ? word
        : "";
  }

  void checkThinkingIsParsed() {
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
