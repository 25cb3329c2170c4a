package dev.modelfile.runtime;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What a name such as {@code system} or {@code top_k} stands for in a Modelfile.
 *
 * @param parameter empty unless the keyword is PARAMETER
 */
record ValueName(Keyword keyword, String parameter) {

  /** Returns every name that is known, as {@link ModelSpec#toMap()} spells it. */
  static List<String> all() {
    List<String> names = new ArrayList<>();
    for (Keyword keyword : Keyword.plain()) {
      names.add(keyword.id());
    }
    for (Parameter<?> parameter : Parameter.values()) {
      names.add(parameter.name());
    }
    names.add(Instruction.MESSAGES);
    names.add(Keyword.CAPABILITY.id());
    return names;
  }

  /**
   * Reads a name in any usual style: {@code num_ctx}, {@code num-ctx}, {@code numCtx} or {@code
   * NUM_CTX}. One that is not known is taken for a parameter.
   */
  static ValueName of(String written) {
    String name = written.replaceAll("(?<=[a-z])(?=[A-Z])|[-.]", "_").toLowerCase(Locale.ROOT);
    for (String known : all()) {
      if (known.replace("_", "").equals(name.replace("_", ""))) {
        name = known;
      }
    }
    Keyword keyword = Keyword.plainNamed(name);
    if (name.equals(Instruction.MESSAGES)) {
      keyword = Keyword.MESSAGE;
    } else if (name.equals(Keyword.CAPABILITY.id())) {
      keyword = Keyword.CAPABILITY;
    }
    return keyword == null ? new ValueName(Keyword.PARAMETER, name) : new ValueName(keyword, "");
  }

  static ValueName of(Instruction line) {
    return new ValueName(line.keyword(), line.keyword() == Keyword.PARAMETER ? line.name() : "");
  }

  boolean isKnown() {
    return keyword != Keyword.PARAMETER || Parameter.named(parameter).isPresent();
  }
}
