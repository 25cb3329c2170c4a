package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.template.render.Program;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who builds a model's prompt, as far as its base lets us tell.
 *
 * @param mayLoseTo the kinds of Jinja template that the weights may hold unseen, and that would be
 *     used in place of the Go template; with any of them, the source is UNKNOWN
 */
record PromptChoice(PromptSource source, List<Jinja> mayLoseTo) {
  /**
   * Makes the choice that a server from 0.30 makes for GGUF weights with no RENDERER or PARSER.
   *
   * @param go the model's Go template, or null if it has none
   * @param ofBase the base's, if it is known and parses
   */
  static PromptChoice between(
      @Nullable Program go, boolean isInherited, Base base, @Nullable Program ofBase) {
    boolean serverHasChosen = !base.facts().isLocal() && base.seenOn().has(Feature.JINJA);
    String jinja = base.facts().chatTemplate().orElse("");
    if (!jinja.isEmpty()) {
      // A server shows the Jinja only if it has chosen it over the base's own Go template.
      boolean wins = go == null || (isInherited && serverHasChosen) || Jinja.of(jinja).winsOver(go);
      return sure(wins ? PromptSource.JINJA : PromptSource.TEMPLATE);
    }
    List<Jinja> winners = new ArrayList<>();
    for (Jinja kind : base.facts().isLocal() ? List.<Jinja>of() : Jinja.EVERY_KIND) {
      boolean wouldHaveShown =
          ofBase != null
              ? kind.winsOver(ofBase)
              : !base.facts().capabilities().containsAll(kind.capabilities());
      if (!(serverHasChosen && wouldHaveShown) && (go == null || kind.winsOver(go))) {
        winners.add(kind);
      }
    }
    // With no template of either kind, a chat gets the runner's own ChatML.
    return go == null || !winners.isEmpty()
        ? new PromptChoice(PromptSource.UNKNOWN, winners)
        : sure(PromptSource.TEMPLATE);
  }

  static PromptChoice sure(PromptSource source) {
    return new PromptChoice(source, List.of());
  }
}
