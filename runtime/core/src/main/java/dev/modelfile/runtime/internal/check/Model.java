package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.syntax.Layout;
import dev.modelfile.runtime.internal.template.render.Program;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile that passed its checks.
 *
 * @param origins the instruction that gave each of {@link Settings#byName}; for a list, its first
 * @param template null if there is no TEMPLATE, or an empty one
 */
public record Model(
    Settings values,
    List<Instruction> instructions,
    Map<String, Instruction> origins,
    @Nullable Program template,
    Options options) {

  public Instruction origin(String name) {
    return requireNonNull(origins.get(name), name);
  }

  /** Writes the Modelfile. */
  public String text() {
    return Layout.write(instructions, Model::portableValue);
  }

  /** Respells what Ollama would refuse, or what would read differently from another folder. */
  private static String portableValue(Instruction instruction) {
    return switch (instruction.keyword()) {
      case FROM -> ModelNames.unambiguous(instruction.value());
      case PARAMETER -> ParameterValues.portable(instruction.name(), instruction.value());
      default -> instruction.value();
    };
  }

  /** Whether the prompt is known from this Modelfile alone. */
  public boolean rendersItself() {
    return template != null && values.textOrEmpty(Keyword.RENDERER).isEmpty();
  }

  public Set<Capability> capabilities() {
    return template == null ? Set.of() : template.capabilities();
  }
}
