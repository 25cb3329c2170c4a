package dev.modelfile.runtime.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** Instructions being edited, by the DSL, a profile, or annotation attributes over a file. */
public final class InstructionList {
  private final List<Instruction> instructions;
  private final List<Instruction> replaced = new ArrayList<>();

  public InstructionList(List<Instruction> start) {
    this.instructions = new ArrayList<>(start);
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** Returns the instructions that {@link #replace} has taken out. */
  public List<Instruction> replaced() {
    return replaced;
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
    int place = -1;
    int kept = 0;
    for (int i = 0; i < instructions.size(); i++) {
      Instruction old = instructions.get(i);
      if (old.setsSameAs(keyword, name)) {
        place = place < 0 ? kept : place;
        replaced.add(old);
      } else {
        instructions.set(kept++, old);
      }
    }
    instructions.subList(kept, instructions.size()).clear();
    instructions.addAll(place < 0 ? kept : place, replacements);
  }
}
