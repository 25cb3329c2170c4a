package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.weights.Metadata;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks every rule about one Modelfile. A rule only reports. All that makes one rule wait for
 * another stands here, so that one cause gives one diagnostic.
 */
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
    Program template = review.model().lacksTemplate() ? null : review.model().template();
    Instruction own = template == null ? null : review.ownTemplate();
    Set<String> misspelt = new HashSet<>();
    if (template != null && own != null && !review.verdict().isJinja()) {
      UnexpandedRules.checkEscapesInTemplate(review, own);

      misspelt.addAll(SlipRules.checkMarkers(review, own));
    }
    // A slip in the template's spelling would show again as a fault in each of its prompts.
    boolean isWorthTrying =
        template != null && review.found().isEmpty() && !review.verdict().isJinja();
    Samples samples = isWorthTrying ? Samples.unlessSpoilt(requireNonNull(template), review) : null;
    // A wrong role spoils one branch, so the prompts are still worth reading for other faults.
    if (template != null && own != null && !review.verdict().isJinja()) {
      SlipRules.checkRoles(review, own, template);
    }
    for (Instruction stop : StopRules.ownStops(review)) {
      misspelt.addAll(SlipRules.checkMarkers(review, stop));
    }

    ContextRules.check(review, samples);
    UnexpandedRules.checkTexts(review);
    StopRules.checkExamples(review);
    StopRules.checkTags(review, samples);
    BaseRules.checkWhoBuildsThePrompt(review);
    BaseRules.checkEmptyTexts(review);

    // Most files only adjust a base, and how its template parts the turns is not their concern.
    boolean shapesTurns = own != null || review.own(Parameter.STOP.name()) != null;
    Turns turns = samples != null && shapesTurns ? Turns.of(samples) : null;
    Set<String> unknownTokens = TokenRules.check(review, turns, vocabulary, misspelt);
    if (samples != null && !samples.onlyFillsIn()) {
      checkPrompts(review, samples, turns, unknownTokens);
    }
  }

  private static void checkPrompts(
      Review review, Samples samples, @Nullable Turns turns, Set<String> unknownTokens) {
    LostTextRules lostText = new LostTextRules(review, samples);
    lostText.checkSystem();
    lostText.checkQuestion();
    // Without the user's text, there is no chat prompt to judge.
    if (review.found().contains(Code.PROMPT_UNUSED)) {
      return;
    }
    lostText.checkExamples(review.found().contains(Code.SYSTEM_UNUSED));
    // A stop with a slip in it may be the very one that is missing.
    if (turns != null && !unknownTokens.stream().anyMatch(review.model().stops()::contains)) {
      StopRules.checkReplyEnds(review, turns, unknownTokens);
    }
    Instruction own = review.ownTemplate();
    if (own == null) {
      return;
    }
    BaseRules.checkOwnTemplate(review, own, samples, !unknownTokens.isEmpty());
    TurnRules turnRules = new TurnRules(review, own, samples);
    if (turns != null) {
      turnRules.checkReplyIsClosed(turns);
      turnRules.checkReplyIsOpened(turns);
      if (!review.found().contains(Code.REPLY_UNOPENED)) {
        turnRules.checkRepliesOpenAlike(turns);
      }
    }
    new SystemRules(review, own, samples).check();
    turnRules.checkThinkingIsParsed();

    // A call can be kept only if tools are offered, and parsed only if it is kept.
    ToolRules tools = new ToolRules(review, own, samples);
    if (tools.areAccepted()) {
      tools.checkToolsAreOffered();
    }
    if (tools.areOffered()) {
      tools.checkCallAndResultAreKept();
    }
    if (tools.areOffered() && tools.keepCalls() && !review.model().hasParser()) {
      tools.checkCallsAreParsed(turns);
    }
  }
}
