package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.render.ToolCallTag;
import org.jspecify.annotations.Nullable;

/**
 * Do tools, their calls and their results get to the model, and do its calls get back? These rules
 * judge only the Modelfile's own TEMPLATE.
 */
final class ToolRules {
  private static final int LONGEST_TAG = 80;
  private static final String OR_DROP =
      " If the model needs no tools, take .Tools out of the test that names it.";

  private final Review review;
  private final Instruction template;
  private final Samples samples;

  ToolRules(Review review, Instruction template, Samples samples) {
    this.review = review;
    this.template = template;
    this.samples = samples;
  }

  boolean areAccepted() {
    return samples.template().capabilities().contains(Capability.TOOLS)
        && !review.verdict().unavailable().contains("Tools");
  }

  boolean areOffered() {
    String prompt = areAccepted() ? samples.prompt(Sample.QUESTION_WITH_TOOL) : null;
    return prompt != null
        && prompt.contains(Samples.TOOL)
        && !samples.lacks(Sample.TWO_TURNS_WITH_TOOL, Samples.TOOL);
  }

  boolean keepCalls() {
    return samples.afterQuestion(Sample.CALL_AND_RESULT) != null
        && !samples.lacks(Sample.CALL_AND_RESULT, Samples.CALL);
  }

  void checkToolsAreOffered() {
    String prompt = samples.prompt(Sample.QUESTION_WITH_TOOL);
    if (prompt == null || areOffered()) {
      return;
    }
    if (!prompt.contains(Samples.TOOL)
        && !prompt.equals(samples.prompt(Sample.QUESTION_WITH_TWO_TOOLS))) {
      // It prints something of each tool, though nothing by which we could follow one.
      return;
    }
    Sample lacking =
        samples.lacks(Sample.QUESTION_WITH_TOOL, Samples.TOOL)
            ? Sample.QUESTION_WITH_TOOL
            : Sample.TWO_TURNS_WITH_TOOL;
    review.report(
        Code.TOOLS_UNUSED,
        Review.spanOf(".Tools", template),
        "Ollama accepts tools for this TEMPLATE, but they do not reach the prompt: "
            + Samples.show(requireNonNull(samples.prompt(lacking))),
        howToOffer());
  }

  private String howToOffer() {
    if (!samples.seesMessages()) {
      return "Only a template that names .Messages gets .Tools. Range over .Messages, and print {{"
          + " json .Tools }}."
          + OR_DROP;
    }
    return samples.lacks(Sample.TWO_TURNS_WITH_EVERYTHING, Samples.TOOL)
        ? "Print {{ json .Tools }} in every chat that has tools." + OR_DROP
        : "They are printed only in some chats, such as those with system text. Print them whenever"
            + " there are any, as under {{ if or .System .Tools }}.";
  }

  void checkCallAndResultAreKept() {
    String afterQuestion = samples.afterQuestion(Sample.CALL_AND_RESULT);
    boolean dropsCall = samples.lacks(Sample.CALL_AND_RESULT, Samples.CALL);
    if (afterQuestion == null
        || (!dropsCall && !samples.lacks(Sample.CALL_AND_RESULT, Samples.RESULT))) {
      return;
    }
    review.report(
        Code.MESSAGE_UNUSED,
        Review.spanOf(dropsCall ? "" : ".ToolCalls", template),
        "this TEMPLATE offers tools, but drops "
            + (dropsCall ? "the model's calls" : "their results")
            + ". After a call and its result, the prompt ends "
            + Samples.show(Samples.QUESTION + afterQuestion),
        dropsCall
            ? "Inside range .Messages, print each of .ToolCalls under {{ if .ToolCalls }}."
            : "Print the .Content of each message whose .Role is \"tool\".");
  }

  /**
   * The model writes a call as the template wrote the earlier ones, so Ollama must be able to read
   * that.
   */
  void checkCallsAreParsed(@Nullable Turns turns) {
    String afterQuestion = requireNonNull(samples.afterQuestion(Sample.CALL_AND_RESULT));
    int call = afterQuestion.indexOf(Samples.CALL);
    String promptEnd = samples.afterQuestion(Sample.QUESTION_WITH_TOOL);
    // A template that prints whole messages, as with json, does not say how the model writes a
    // call.
    if (call < 0 || promptEnd == null || !samples.template().names("toolcalls")) {
      return;
    }
    int replyStart =
        Math.max(
            sharedStart(afterQuestion, promptEnd),
            turns == null ? 0 : sharedStart(afterQuestion, turns.beforeReply()));
    String reply = afterQuestion.substring(Math.min(replyStart, call), call).stripLeading();
    String tag = ToolCallTag.of(samples.template());
    boolean isBracket = tag.equals(ToolCallTag.JSON) || tag.equals("[");
    if (isBracket ? reply.startsWith(tag) : reply.contains(tag)) {
      return;
    }
    review.report(
        Code.TOOL_CALLS_UNPARSED,
        Review.spanOf(".ToolCalls", template),
        "a call is written as "
            + Samples.show(reply + Samples.CALL)
            + ", but Ollama looks for "
            + (tag.equals(ToolCallTag.JSON) ? "a reply that starts with '{'" : Samples.show(tag))
            + ", so it comes back as text",
        teachTag(reply));
  }

  /**
   * Returns the length of what two texts start with, short of any tag that only one of them
   * finishes.
   */
  private static int sharedStart(String one, String other) {
    int shared = 0;
    while (shared < one.length() && shared < other.length()) {
      int step = Math.max(1, Markers.tagAt(one, shared).length());
      if (!one.regionMatches(shared, other, shared, step)) {
        break;
      }
      shared += step;
    }
    return shared;
  }

  private Advice teachTag(String reply) {
    String tag = reply.split("[{\\n]", -1)[0].strip();
    String how =
        "Ollama learns the tag from the first text under the first {{ if .ToolCalls }}, with no"
            + " variable before it.";
    if (tag.isEmpty() || tag.length() > LONGEST_TAG || tag.indexOf('"') >= 0) {
      return Advice.of(how + " Start each call with that text, or name a PARSER.");
    }
    String lesson = "{{ if .ToolCalls }}" + tag + "{{ end }}";
    return Advice.unsafe(
        how + " Start the TEMPLATE with " + lesson + ", which prints nothing.",
        template.valueSpan().before(),
        lesson);
  }
}
