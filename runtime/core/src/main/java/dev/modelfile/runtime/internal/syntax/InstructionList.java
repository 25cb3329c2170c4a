package dev.modelfile.runtime.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Instructions being edited, by the DSL or by annotation attributes over a file. */
public final class InstructionList {
  private final List<Instruction> instructions;

  public InstructionList(List<Instruction> start) {
    this.instructions = new ArrayList<>(start);
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  public void add(Instruction instruction) {
    instructions.add(instruction);
  }

  /**
   * Puts the replacements where the first instruction of a kind stood, or at the end, and removes
   * the others of that kind.
   *
   * @param name the parameter, which is ignored for other keywords
   */
  public void replace(Keyword keyword, String name, List<Instruction> replacements) {
    Predicate<Instruction> replaced =
        old ->
            old.keyword() == keyword
                && (keyword != Keyword.PARAMETER || old.name().equalsIgnoreCase(name));
    int place = 0;
    while (place < instructions.size() && !replaced.test(instructions.get(place))) {
      place++;
    }
    instructions.removeIf(replaced);
    instructions.addAll(place, replacements);
  }
}
