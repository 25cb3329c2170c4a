package dev.modelfile.runtime.internal.check;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.PromptSource;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.prompt.BaseRules;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.syntax.Directives;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Holds the model that a server has made to what the checks foresaw. */
public final class CreatedCheck {
  private CreatedCheck() {}

  /**
   * Returns warnings about what only the server could tell.
   *
   * @param capabilities those that the server lists, which an old one does not
   */
  public static List<Diagnostic> check(Model model, PromptSource source, Set<String> capabilities) {
    Effective foreseen = model.effective();
    Diagnostics diagnostics = diagnosticsFor(model);
    boolean hasTemplate = foreseen.isOwn(Keyword.TEMPLATE.id());
    Instruction blamed = model.origin((hasTemplate ? Keyword.TEMPLATE : Keyword.FROM).id());
    boolean mayBeUsed = foreseen.template() != null || foreseen.mayLoseToUnseenJinja();
    if (hasTemplate
        && mayBeUsed
        && source != PromptSource.TEMPLATE
        && source != PromptSource.UNKNOWN) {
      diagnostics.report(
          Code.TEMPLATE_IGNORED,
          blamed.keywordSpan(),
          "the server ignores this TEMPLATE, and builds the prompt with "
              + (source == PromptSource.JINJA ? "the Jinja template in the weights" : "a RENDERER"),
          "Remove the TEMPLATE, or make it do as much with tools and thinking as the base's."
              + " 'modelfile render --model' shows the prompt.");
    } else if (hasTemplate && foreseen.mayLoseToUnseenJinja()) {
      BaseRules.checkCapabilitiesAreKept(foreseen, blamed, diagnostics);
    }
    Set<String> lacking = new TreeSet<>(foreseen.capabilities());
    lacking.removeAll(capabilities);
    if (!lacking.isEmpty() && !capabilities.isEmpty()) {
      diagnostics.report(
          Severity.WARNING,
          Code.MISSING_CAPABILITY,
          blamed.keywordSpan(),
          "the model should have "
              + String.join(" and ", lacking)
              + ", but the server does not list that for it",
          "The server will refuse requests that need it. Compare 'ollama show' for the model and"
              + " for its base.");
    }
    return diagnostics.inOrder();
  }

  /**
   * Returns the warning that a server's parent is not the one in the project, unless that is
   * silenced.
   */
  public static List<Diagnostic> warnOfStaleParent(Model model) {
    Diagnostics diagnostics = diagnosticsFor(model);
    diagnostics.report(
        Code.LOCK_OUTDATED,
        model.origin(Keyword.FROM.id()).valueSpan(),
        "the server's "
            + Characters.quoted(model.from())
            + " is not what its source describes, and this model is made from the server's",
        "Create "
            + Characters.quoted(model.from())
            + " first, or pin this model, which pins its parent too.");
    return diagnostics.inOrder();
  }

  private static Diagnostics diagnosticsFor(Model model) {
    Diagnostics diagnostics = new Diagnostics(Dialect.OLLAMA, model.options().suppressed());
    diagnostics.silence(Directives.of(model.instructions()).suppressions());
    return diagnostics;
  }
}
