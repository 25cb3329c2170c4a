package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Origin;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.Feature;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Does the Modelfile's TEMPLATE, or its lack of one, suit the base? */
public final class BaseRules {
  public static final String LOCK_AGAIN =
      "Run 'modelfile lock' or 'mvn modelfile:lock' with a server of 0.30 or later.";
  private static final int MOST_MARKERS = 1000;

  private BaseRules() {}

  static void checkWhoBuildsThePrompt(Review review) {
    Effective model = review.model();
    Instruction template = review.ownTemplate();
    if (template != null
        && model.promptSource() == PromptSource.RENDERER
        && !isPassThrough(template)) {
      reportRendererWins(review, template);
    } else if (template != null && model.promptSource() == PromptSource.JINJA) {
      review.report(
          Code.TEMPLATE_IGNORED,
          template.keywordSpan(),
          "from 0.30, Ollama prefers the weights' own chat template to this TEMPLATE, since"
              + " that one can do more with tools or thinking",
          "Remove TEMPLATE, make it do as much, or run the server with OLLAMA_GO_TEMPLATE=1.");
    } else if (model.needsNewerDescription()) {
      reportOldDescription(review);
    } else if (template != null && model.mayLoseToUnseenJinja()) {
      reportBothOutcomes(review, template);
    } else if (model.lacksTemplate()) {
      checkNeedsNoTemplate(review);
    }
  }

  /** Ollama takes an empty text for none, so the base's stays. */
  static void checkEmptyTexts(Review review) {
    for (Keyword keyword : List.of(Keyword.SYSTEM, Keyword.TEMPLATE)) {
      Instruction line = review.origins().get(keyword.id());
      if (line != null
          && line.isEmpty()
          && line.quoting() == Instruction.Quoting.QUOTED
          && !review.model().text(keyword).isEmpty()) {
        review.report(
            Code.MISSING_VALUE,
            line.keywordSpan(),
            "an empty " + keyword + " counts as none, so the model keeps the base's",
            keyword == Keyword.SYSTEM
                ? "To replace the base's, write a text of your own, or one blank: SYSTEM \" \"."
                : "To send the user's text alone, write TEMPLATE {{ .Prompt }}.");
      }
    }
  }

  private static void reportOldDescription(Review review) {
    if (review.model().hasParent() && review.ownTemplate() == null) {
      return;
    }
    review.report(
        Code.LOCK_OUTDATED,
        requireNonNull(review.own(Keyword.FROM.id())).valueSpan(),
        "this base was locked on a server before 0.30, so the lock does not know the Jinja template"
            + " in its weights, which Ollama "
            + review.model().version()
            + " may use in place of the Go one",
        LOCK_AGAIN);
  }

  private static void reportBothOutcomes(Review review, Instruction template) {
    List<Capability> lost = review.model().lostByTemplate();
    // Whoever has silenced the loss has accepted a TEMPLATE that does less than the base's.
    if (!lost.isEmpty()
        && review.diagnostics().isSuppressed(Code.CAPABILITY_LOST, template.keywordSpan())) {
      return;
    }
    review.report(
        Code.TEMPLATE_IGNORED,
        template.keywordSpan(),
        "this TEMPLATE does less than the base's, so either Ollama ignores it for a Jinja template"
            + " in the weights, or it is used and "
            + (lost.isEmpty()
                ? "the model may lose the results of its tools"
                : "takes away the base's " + namesOf(lost)),
        "No server shows a Jinja template that it does not use; 'modelfile create' says which it"
            + " was. "
            + howToKeep(lost));
  }

  private static String namesOf(List<Capability> capabilities) {
    return capabilities.stream().map(BuiltIns::nameOf).collect(Collectors.joining(" and "));
  }

  private static String howToKeep(List<Capability> lost) {
    StringBuilder fix = new StringBuilder("Remove the TEMPLATE to keep the base's, or mend it.");
    for (Capability capability : lost) {
      fix.append(' ').append(CapabilityAdvice.toGain(capability));
    }
    return fix.toString();
  }

  /** Reports that the TEMPLATE, which is in use, takes capabilities away, if it does. */
  public static void checkCapabilitiesAreKept(
      Effective model, Instruction template, Diagnostics diagnostics) {
    List<Capability> lost = model.lostByTemplate();
    if (!lost.isEmpty()) {
      diagnostics.report(
          Code.CAPABILITY_LOST,
          template.keywordSpan(),
          "this TEMPLATE takes away the base's "
              + namesOf(lost)
              + ", so Ollama refuses requests that need "
              + (lost.size() > 1 ? "them" : "that"),
          howToKeep(lost));
    }
  }

  /** Whether it is the template that stands for having none, as {@code ollama show} writes it. */
  private static boolean isPassThrough(Instruction template) {
    return template.value().matches("\\s*+\\{\\{-?\\s*+\\.Prompt\\s*+-?}}\\s*+");
  }

  private static void reportRendererWins(Review review, Instruction template) {
    String renderer = Characters.quoted(review.model().text(Keyword.RENDERER));
    Origin origin = review.model().origins().get(Keyword.RENDERER.id());
    String which =
        origin == Origin.MODELFILE
            ? "the RENDERER"
            : origin == Origin.BASE
                ? "the base's RENDERER " + renderer
                : "the RENDERER " + renderer + " for weights of this architecture";
    review.report(
        Code.TEMPLATE_IGNORED,
        template.keywordSpan(),
        "Ollama uses " + which + ", and ignores this TEMPLATE",
        origin == Origin.MODELFILE
            ? "Remove one of them."
            : "Remove the TEMPLATE; a Modelfile cannot take that RENDERER away.");
  }

  /**
   * Weights alone may be meant to complete text or to embed it. System text or examples show that
   * they are meant to chat.
   */
  private static void checkNeedsNoTemplate(Review review) {
    Instruction system = review.own(Keyword.SYSTEM.id());
    Instruction from = review.own(Keyword.FROM.id());
    boolean chats = system != null || review.own(Instruction.MESSAGES) != null;
    if (from != null && chats && !review.model().capabilities().contains("embedding")) {
      String outcome =
          review.model().template() == null
              ? "a chat gets the runner's ChatML, whatever format the model was trained on"
              : "the model gets the user's bare text, with no "
                  + (system != null ? "SYSTEM and no " : "")
                  + "turn markers";
      review.report(
          Code.MISSING_TEMPLATE,
          from.valueSpan(),
          "this base has no template, so " + outcome,
          "Add a TEMPLATE in the chat format that the model was trained on.");
    }
  }

  /**
   * Compares the Modelfile's own TEMPLATE, which is in use, with the base.
   *
   * @param hasUnknownTokens whether it has been reported for another family's markers already
   */
  static void checkOwnTemplate(
      Review review, Instruction template, Samples samples, boolean hasUnknownTokens) {
    BaseModel base = review.model().base();
    if (base == null) {
      return;
    }
    checkCapabilitiesAreKept(review.model(), template, review.diagnostics());
    checkBosComesOnce(review, template, samples, base);
    if (!hasUnknownTokens && !isPassThrough(template)) {
      checkSameFormat(review, template, samples, base);
    }
  }

  private static void checkBosComesOnce(
      Review review, Instruction template, Samples samples, BaseModel base) {
    String bos = base.addedBos().orElse("");
    boolean isStripped = bos.equals("<bos>") && review.model().version().has(Feature.STRIPS_BOS);
    String prompt = bos.isEmpty() || isStripped ? null : samples.prompt(Sample.QUESTION);
    if (prompt == null || !prompt.stripLeading().startsWith(bos)) {
      return;
    }
    int at = template.value().indexOf(bos);
    Span span = at < 0 ? template.keywordSpan() : template.valueSpan().part(at, at + bos.length());
    String fix = "Remove it from the start of the TEMPLATE.";
    // Turn by turn, the same text also starts each later turn, where the tokenizer adds none.
    boolean canRemove = at == 0 && samples.template().chatMode() == ChatValues.Mode.MESSAGES;
    review.report(
        Code.DUPLICATE_BOS,
        span,
        "the prompt starts with " + bos + ", and the tokenizer adds one too, so the model gets two",
        canRemove ? Advice.unsafe(fix, span, "") : Advice.of(fix));
  }

  private static void checkSameFormat(
      Review review, Instruction template, Samples samples, BaseModel base) {
    Program ofBase = review.model().baseTemplate();
    String difference =
        ofBase != null
            ? differenceInEnding(samples, new Samples(ofBase, review.model()), base)
            : differenceInMarkers(template.value(), review.model().jinja(), base);
    if (!difference.isEmpty()) {
      review.report(
          Code.TEMPLATE_MISMATCH,
          template.keywordSpan(),
          "this TEMPLATE is in another chat format than the model's own: " + difference,
          "Remove the TEMPLATE to use the model's own, or write it with the same markers.");
    }
  }

  /** Compares what follows the user's text. One may add to the other, as a prefilled reply does. */
  private static String differenceInEnding(Samples own, Samples ofBase, BaseModel base) {
    String ours = own.afterQuestion(Sample.QUESTION);
    String theirs = ofBase.afterQuestion(Sample.QUESTION);
    if (ours == null || theirs == null) {
      return "";
    }
    String ourFormat = formatOf(ours, base);
    String theirFormat = formatOf(theirs, base);
    if (ourFormat.contains(theirFormat)
        || (!ourFormat.isEmpty() && theirFormat.endsWith(ourFormat))
        || (theirFormat.startsWith(ourFormat) && !ours.isBlank())) {
      return "";
    }
    return "its prompt ends "
        + Samples.show(Samples.QUESTION + ours)
        + ", and the base's "
        + Samples.show(Samples.QUESTION + theirs);
  }

  /** Drops what two templates of one format may differ in. */
  private static String formatOf(String ending, BaseModel base) {
    StringBuilder format = new StringBuilder();
    int at = 0;
    while (at < ending.length()) {
      String tag = Markers.tagAt(ending, at);
      if (isInAnyFormat(tag, base)) {
        at += tag.length();
      } else {
        char c = ending.charAt(at++);
        format.append(Character.isWhitespace(c) ? "" : String.valueOf(c));
      }
    }
    return format.toString();
  }

  /** Jinja cannot be run here, so the two are compared by the markers in their text. */
  private static String differenceInMarkers(String template, String jinja, BaseModel base) {
    List<String> theirs = formatMarkers(jinja, base);
    List<String> ours = theirs.isEmpty() ? List.of() : formatMarkers(template, base);
    if (ours.isEmpty() || !Collections.disjoint(ours, theirs)) {
      return "";
    }
    return "it has " + ours.get(0) + ", and the template in the weights has " + theirs.get(0);
  }

  private static List<String> formatMarkers(String text, BaseModel base) {
    List<String> markers = new ArrayList<>();
    for (String marker : Markers.in(text, MOST_MARKERS)) {
      if (!isInAnyFormat(marker, base)) {
        markers.add(marker);
      }
    }
    return markers;
  }

  private static boolean isInAnyFormat(String tag, BaseModel base) {
    return !tag.isEmpty()
        && (Markers.isPromptEdge(tag)
            || tag.toLowerCase(Locale.ROOT).contains("think")
            || base.endTokens().contains(tag)
            || tag.equals(base.addedBos().orElse("")));
  }
}
