package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.FileCheck;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.prompt.PromptRules;
import dev.modelfile.runtime.internal.prompt.Review;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.Feature;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.model.VersionRules;
import dev.modelfile.runtime.internal.shared.model.WeightsBase;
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
    BaseCheck.checkLock(model, diagnostics);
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
    OllamaVersion version = model.effective().version();
    if (model.values().get(Parameter.REPEAT_LAST_N).orElse(0) < 0
        && !version.has(Feature.NEGATIVE_REPEAT_LAST_N)) {
      diagnostics.report(
          Code.OLLAMA_VERSION,
          model.origin(Parameter.REPEAT_LAST_N.name()).valueSpan(),
          "from "
              + Feature.NEGATIVE_REPEAT_LAST_N.until()
              + ", Ollama fails each chat if repeat_last_n is negative",
          "For the whole context, give it the value of num_ctx." + VersionRules.OR_TARGET);
    }
    for (VersionRules.Refusal refusal : VersionRules.refusals(model.values().byName(), version)) {
      Instruction line = model.origins().get(refusal.key());
      // With no target, a version past the newest that we know may well be the server's.
      if (line != null
          && (line.keyword() != Keyword.REQUIRES || model.options().target().namesVersion())) {
        diagnostics.report(
            Code.OLLAMA_VERSION,
            line.keyword().takesName() ? line.nameSpan() : line.keywordSpan(),
            refusal.problem(),
            refusal.fix());
      }
    }
  }
}
