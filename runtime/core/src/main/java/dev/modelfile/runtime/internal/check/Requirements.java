package dev.modelfile.runtime.internal.check;

import dev.modelfile.Capability;
import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.prompt.CapabilityAdvice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.List;
import java.util.Locale;

/** Checks what a program needs of a Modelfile, beyond its being correct. */
public final class Requirements {
  private Requirements() {}

  /** Reports the capabilities that the effective model is known to lack. */
  public static void checkCapabilities(
      Model model, List<Capability> wanted, Diagnostics diagnostics) {
    Effective effective = model.effective();
    boolean hasOwnTemplate = effective.isOwn(Keyword.TEMPLATE.id());
    Instruction blamed =
        model.origins().get((hasOwnTemplate ? Keyword.TEMPLATE : Keyword.FROM).id());
    for (Capability capability : wanted) {
      if (blamed == null || !effective.lacks(BuiltIns.nameOf(capability))) {
        continue;
      }
      String fix = CapabilityAdvice.toGain(capability);
      // Weights are on some machines only, and must not decide whether a build passes.
      boolean isCertain = model.withoutWeights().effective().lacks(BuiltIns.nameOf(capability));
      diagnostics.report(
          isCertain ? Severity.ERROR : Severity.WARNING,
          Code.MISSING_CAPABILITY,
          hasOwnTemplate ? blamed.keywordSpan() : blamed.valueSpan(),
          (hasOwnTemplate ? "this TEMPLATE" : "this base") + " lacks the capability " + capability,
          hasOwnTemplate ? fix : "Choose a base that has it, or add a TEMPLATE. " + fix);
    }
  }

  /** Describes a value that a program needs and the Modelfile does not set. */
  public static Diagnostic missing(Model model, String name) {
    String line = "PARAMETER " + name;
    if (name.equals(Instruction.MESSAGES)) {
      line = "a MESSAGE";
    } else if (Keyword.plainNamed(name) != null || name.equals(Keyword.CAPABILITY.id())) {
      line = name.toUpperCase(Locale.ROOT);
    }
    Source source = Source.exact(model.origin(Keyword.FROM.id()).source().name(), "");
    return Diagnostics.error(
        Code.MISSING_VALUE,
        source.span(0, 0),
        "the program needs '" + name + "', which is not set",
        "Add " + line + ".");
  }
}
