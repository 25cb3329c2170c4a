package dev.modelfile.runtime.internal.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the names of what is built into Ollama: capabilities, renderers and parsers. */
final class NameCheck {
  private static final int LONGEST_NAME = 80;

  private NameCheck() {}

  /** Returns false if the name is an error. */
  static boolean checkCapability(Instruction line, Diagnostics diagnostics) {
    String name = line.value();
    if (BuiltIns.CAPABILITIES.contains(name)
        || (diagnostics.isSuppressed(Code.UNKNOWN_CAPABILITY, line.valueSpan())
            && isOneWord(name))) {
      return true;
    }
    String nearest = Spelling.nearest(name, BuiltIns.CAPABILITIES).orElse(null);
    Advice advice =
        nearest == null
            ? Advice.of(
                "Give each CAPABILITY line one of "
                    + String.join(", ", BuiltIns.CAPABILITIES)
                    + ". If your server is newer than this library, suppress unknown-capability.")
            : Advice.didYouMean(line.valueSpan(), nearest);
    diagnostics.report(
        Code.UNKNOWN_CAPABILITY,
        line.valueSpan(),
        "unknown capability " + Characters.quoted(name),
        advice);
    return false;
  }

  private static boolean isOneWord(String name) {
    return ParameterNames.isWellFormed(name.replace('-', '_'));
  }

  /** Checks a RENDERER or a PARSER. Ollama creates the model whatever the name, and fails later. */
  static void checkBuiltIn(Keyword keyword, Instruction line, Diagnostics diagnostics) {
    boolean isRenderer = keyword == Keyword.RENDERER;
    List<String> known = isRenderer ? BuiltIns.RENDERERS : BuiltIns.PARSERS;
    String name = line.value();
    if (name.isEmpty() || known.contains(name)) {
      return;
    }
    Code code = isRenderer ? Code.UNKNOWN_RENDERER : Code.UNKNOWN_PARSER;
    String effect = isRenderer ? ", so every chat would fail" : ", so replies would not be parsed";
    String problem = "Ollama has no " + keyword.id() + " " + Characters.quoted(name) + effect;
    String nearest = nearest(name, known);
    if ((isRenderer ? BuiltIns.PARSERS : BuiltIns.RENDERERS).contains(name)) {
      Keyword other = isRenderer ? Keyword.PARSER : Keyword.RENDERER;
      String fix =
          "That is the name of a %s. Write %s %s, or name a %s here."
              .formatted(other.id(), other, name, keyword.id());
      diagnostics.report(code, line.valueSpan(), problem, fix);
    } else if (nearest != null) {
      diagnostics.report(
          code,
          line.valueSpan(),
          problem,
          Advice.unsafe("Did you mean " + nearest + "?", line.valueSpan(), nearest));
    } else {
      diagnostics.report(
          Severity.NOTE,
          code,
          line.valueSpan(),
          "the "
              + keyword.id()
              + " "
              + Characters.quoted(name)
              + " is not one that this library knows",
          "Check that your server has it.");
    }
  }

  /**
   * A name with other digits, such as qwen3.6 beside qwen3.5, is more likely a later model than a
   * slip.
   */
  private static @Nullable String nearest(String name, List<String> known) {
    if (name.length() > LONGEST_NAME) {
      return null;
    }
    List<String> withSameDigits = new ArrayList<>();
    for (String candidate : known) {
      if (digitsOf(candidate).equals(digitsOf(name))) {
        withSameDigits.add(candidate);
      }
    }
    return Spelling.nearest(name, withSameDigits).orElse(null);
  }

  private static String digitsOf(String name) {
    return name.replaceAll("\\D", "");
  }
}
