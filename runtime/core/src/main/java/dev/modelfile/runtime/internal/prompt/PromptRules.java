package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.weights.Metadata;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks every rule about one Modelfile, in an order that gives one diagnostic for one cause. */
public final class PromptRules {
  private PromptRules() {}

  /**
   * Runs the rules.
   *
   * @param vocabulary that of local weights, or null to go by the base's special tokens
   * @throws IOException if that vocabulary cannot be read
   */
  public static void check(Review review, Metadata.@Nullable Vocabulary vocabulary)
      throws IOException {
    ContextRules.check(review);
    UnexpandedRules.checkActionsInText(review);
    StopRules.checkExamples(review);
    BaseRules.checkWhoBuildsThePrompt(review);

    Program template = review.model().template();
    boolean isWorthTrying =
        template != null
            && !review.model().lacksTemplate()
            && !review.verdict().isBroken()
            && !UnexpandedRules.checkBackslashN(review);
    Samples samples = isWorthTrying ? new Samples(requireNonNull(template), review.model()) : null;
    // Most files only adjust a base, and no prompt of theirs needs rendering.
    if (samples != null
        && review.ownTemplate() == null
        && review.own(Parameter.STOP.name()) == null) {
      LostTextRules.check(review, samples);
      return;
    }
    Turns turns = samples == null ? null : Turns.of(samples);
    Set<String> unknownTokens = TokenRules.check(review, turns, vocabulary);
    if (samples == null || LostTextRules.check(review, samples)) {
      return;
    }
    StopRules.checkTags(review, samples);
    if (turns != null) {
      StopRules.checkReplyEnds(review, turns, unknownTokens);
    }
    Instruction own = review.ownTemplate();
    if (own != null) {
      BaseRules.checkOwnTemplate(review, own, samples, !unknownTokens.isEmpty());
      new TurnRules(review, own, samples).check(turns);
      new ToolRules(review, own, samples).check(turns);
    }
  }
}
