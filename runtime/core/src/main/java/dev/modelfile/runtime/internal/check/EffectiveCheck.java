package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.prompt.PromptRules;
import dev.modelfile.runtime.internal.prompt.Review;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.VersionRules;
import dev.modelfile.runtime.internal.shared.model.WeightsBase;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.check.TemplateCheck;
import dev.modelfile.runtime.internal.template.check.TemplateVerdict;
import dev.modelfile.runtime.internal.template.render.Program;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Runs the checks that need more than one instruction: against the version, the base and the
 * prompts that come out.
 */
final class EffectiveCheck {
  private EffectiveCheck() {}

  /** Returns the model with its template parsed, and with what its local weights say. */
  static Model check(Model gathered, List<Instruction> sources, Diagnostics diagnostics) {
    Instruction templateLine =
        gathered.values().textOrEmpty(Keyword.TEMPLATE).isEmpty()
            ? null
            : gathered.origin(Keyword.TEMPLATE.id());
    Optional<Program> template =
        templateLine == null ? Optional.empty() : TemplateCheck.parse(templateLine, diagnostics);
    LocalFilesCheck.Base local =
        gathered.options().files() == FileCheck.IGNORE
            ? null
            : LocalFilesCheck.check(gathered, sources, diagnostics).orElse(null);
    Model model =
        gathered.with(
            template.orElse(null),
            local == null ? null : WeightsBase.of(local.line().value(), local.weights()));

    checkVersion(model, diagnostics);
    checkLocked(model, diagnostics);
    checkLockedDigest(model, diagnostics);
    Effective effective = model.effective();
    TemplateVerdict verdict = TemplateVerdict.SOUND;
    if (templateLine != null && template.isPresent()) {
      verdict =
          TemplateCheck.check(
              template.get(),
              templateLine,
              effective.template() != null,
              effective.habits(),
              diagnostics);
    }
    Review review =
        new Review(effective, model.instructions(), model.origins(), verdict, diagnostics);
    try {
      PromptRules.check(review, local == null ? null : local.weights().vocabulary());
    } catch (IOException e) {
      LocalFilesCheck.reportUnreadable(requireNonNull(local).line(), e, diagnostics);
    }
    return model;
  }

  private static void checkVersion(Model model, Diagnostics diagnostics) {
    for (VersionRules.Refusal refusal :
        VersionRules.refusals(model.values().byName(), model.options().target().version())) {
      Instruction line = model.origins().get(refusal.key());
      if (line != null) {
        diagnostics.report(
            Code.OLLAMA_VERSION,
            line.keyword().takesName() ? line.nameSpan() : line.keywordSpan(),
            refusal.problem(),
            refusal.fix());
      }
    }
  }

  private static void checkLocked(Model model, Diagnostics diagnostics) {
    Target target = model.options().target();
    Instruction from = model.origins().get(Keyword.FROM.id());
    if (from == null || target.lock() == null || !target.locksEveryBase() || model.base() != null) {
      return;
    }
    boolean isFile =
        ModelNames.looksLikePath(from.value())
            || (model.options().mayLookOnDisk()
                && ModelNames.find(from.value(), model.options().directory()).isPresent());
    if (!isFile) {
      diagnostics.report(
          Code.LOCK_OUTDATED,
          from.valueSpan(),
          Characters.quoted(from.value())
              + " is not in "
              + Lock.FILE_NAME
              + ", so nothing was checked against it",
          "Run 'modelfile lock' or 'mvn modelfile:lock', with a server that has this model.");
    }
  }

  private static void checkLockedDigest(Model model, Diagnostics diagnostics) {
    Target target = model.options().target();
    BaseModel given = target.givenBase();
    Instruction from = model.origins().get(Keyword.FROM.id());
    if (given == null || from == null || given.digest().isEmpty()) {
      return;
    }
    BaseModel locked = target.withBase(null).baseNamed(model.values().sources().get(0));
    if (locked != null && !locked.digest().equals(given.digest())) {
      diagnostics.report(
          Code.LOCK_OUTDATED,
          from.valueSpan(),
          "the server's " + Characters.quoted(from.value()) + " is not the locked one",
          "Put the locked model on the server, or run 'modelfile lock' or 'mvn modelfile:lock' to"
              + " take the server's.");
    }
  }
}
