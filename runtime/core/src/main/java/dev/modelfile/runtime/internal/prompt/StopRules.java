package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ToolCallTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Does a reply end where it should, and no sooner? */
final class StopRules {
  // These bound the search for stops in examples, whose cost is their product.
  private static final int MOST_STOPS = 32;
  private static final int LONGEST_STOP = 200;
  private static final int MOST_EXAMPLE_TEXT = 1 << 16;

  private StopRules() {}

  static List<Instruction> ownStops(Review review) {
    return review.own(Parameter.STOP.name()) == null
        ? List.of()
        : review.lines(Keyword.PARAMETER, Parameter.STOP.name(), MOST_STOPS);
  }

  /** An example shows what a reply should look like, so no stop may stand in the middle of one. */
  static void checkExamples(Review review) {
    List<Message> examples = review.model().messages();
    for (Instruction line : examples.isEmpty() ? List.<Instruction>of() : ownStops(review)) {
      String stop = line.value();
      String cut = stop.isEmpty() || stop.length() > LONGEST_STOP ? null : firstCut(stop, examples);
      if (cut != null) {
        review.report(
            Code.SUSPICIOUS_STOP,
            line.valueSpan(),
            "this stop would cut an example reply short, after " + Samples.show(cut),
            "Choose a stop that no reply contains, or change the example.");
      }
    }
  }

  private static @Nullable String firstCut(String stop, List<Message> examples) {
    int searched = 0;
    for (Message example : examples) {
      String reply = example.content();
      searched += reply.length() + 1;
      if (searched > MOST_EXAMPLE_TEXT) {
        break;
      }
      int at = example.role() == Role.ASSISTANT ? reply.indexOf(stop) : -1;
      if (at >= 0 && !reply.substring(at + stop.length()).isBlank()) {
        return reply.substring(0, at);
      }
    }
    return null;
  }

  /**
   * A stop must not end the reply at a tag of the thinking, or at the one that starts a tool call.
   */
  static void checkTags(Review review, @Nullable Samples samples) {
    List<Instruction> stops = ownStops(review);
    Program template = samples == null || stops.isEmpty() ? null : samples.template();
    String callTag =
        template != null && template.capabilities().contains(Capability.TOOLS)
            ? ToolCallTag.of(template)
            : "";
    String learnt = template == null ? "" : template.thinkingTag();
    for (Instruction line : stops) {
      String stop = line.value();
      boolean opensCall =
          !stop.isEmpty() && !callTag.equals(ToolCallTag.JSON) && callTag.startsWith(stop);
      String tag = stop.isEmpty() ? "" : thinkingTagIn(stop, learnt);
      // The model does not write a tag that the prompt has already.
      String ending =
          tag.isEmpty() || samples == null ? null : samples.afterQuestion(Sample.QUESTION);
      if (opensCall) {
        review.report(
            Code.SUSPICIOUS_STOP,
            line.valueSpan(),
            "this stop ends the reply as soon as the model starts a tool call, with "
                + Samples.show(callTag),
            Advice.unsafe("Delete the line.", line.linesWithBreak(), ""));
      } else if (!tag.isEmpty() && (ending == null || !ending.contains(tag))) {
        review.report(
            Code.SUSPICIOUS_STOP,
            line.valueSpan(),
            "this stop ends the reply as soon as the model "
                + (tag.charAt(Math.min(1, tag.length() - 1)) == '/'
                    ? "ends its thinking"
                    : "starts to think")
                + ", with "
                + Samples.show(tag),
            Advice.unsafe(
                "Delete the line, since it leaves the reply empty. To turn thinking off, send"
                    + " think: false with each request.",
                line.linesWithBreak(),
                ""));
      }
    }
  }

  private static String thinkingTagIn(String stop, String learnt) {
    if (learnt.startsWith(stop)) {
      return learnt;
    }
    String tag = stop.strip();
    String opening = tag.replace("/", "");
    return !tag.isEmpty()
            && (opening.equals(learnt)
                || List.of("<think>", "<thinking>", "[THINK]").contains(opening))
        ? tag
        : "";
  }

  /**
   * The marker that ends a reply must be a stop or an end token, or the model writes on past it.
   */
  static void checkReplyEnds(Review review, Turns turns, Set<String> unknownTokens) {
    Effective model = review.model();
    List<String> ends = model.base() == null ? List.of() : turns.replyEnds();
    for (String end : ends) {
      if (!model.runsPast(end)
          || unknownTokens.contains(end)
          || stopAt(end, model.stops()) != null) {
        return;
      }
    }
    if (ends.isEmpty()) {
      return;
    }
    String end = ends.get(ends.size() - 1);
    Instruction ownStop = review.own(Parameter.STOP.name());
    Instruction template = review.ownTemplate();
    String lostStop = ownStop == null ? null : stopAt(end, model.stopsOfBase());
    if (ownStop != null && lostStop != null) {
      review.report(
          Code.MISSING_STOP,
          ownStop.nameSpan(),
          "these stops replace the base's, and lose " + lostStop + ", which ends a reply",
          addStops(List.of(lostStop), ownStop));
    } else if (template != null) {
      // A first stop of the Modelfile's own would replace those that it inherits now.
      List<String> stops = new ArrayList<>(ownStop == null ? model.stops() : List.of());
      stops.add(end);
      review.report(
          Code.MISSING_STOP,
          Review.spanOf(end, template),
          end + " ends a reply, but is neither a stop nor an end token of the weights",
          addStops(stops, ownStop == null ? template : ownStop));
    }
  }

  /** Returns the stop that ends a reply at a marker, if one does. */
  private static @Nullable String stopAt(String marker, List<String> stops) {
    for (String stop : stops) {
      if (!stop.isEmpty() && (marker.contains(stop) || stop.strip().equals(marker))) {
        return stop;
      }
    }
    return null;
  }

  private static Advice addStops(List<String> stops, Instruction after) {
    StringBuilder lines = new StringBuilder();
    for (String stop : stops) {
      lines
          .append('\n')
          .append(
              Instruction.of("", Keyword.PARAMETER, Parameter.STOP.name(), stop).source().text());
    }
    String words =
        "Add PARAMETER stop "
            + stops.get(stops.size() - 1)
            + (stops.size() > 1 ? ", and repeat the base's stops, which that replaces." : "");
    return Advice.unsafe(words, after.lines().after(), lines.toString());
  }
}
