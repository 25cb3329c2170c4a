package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.InstructionList;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;

/** Turns the attributes that were written into instructions, in place of the file's own. */
final class Overrides {
  private final Annotated site;
  private final Map<String, String> attributeBySourceName = new HashMap<>();

  Overrides(Annotated site) {
    this.site = site;
  }

  void applyTo(InstructionList draft) {
    for (Keyword keyword : Keyword.plain()) {
      replace(draft, keyword.id(), keyword, "");
    }
    for (Parameter<?> parameter : Parameter.values()) {
      replace(draft, JavaNames.camelCase(parameter.name()), Keyword.PARAMETER, parameter.name());
    }
    if (site.has("messages")) {
      draft.replace(
          Keyword.MESSAGE,
          "",
          site.values("messages").stream()
              .map(example -> message((AnnotationMirror) example))
              .toList());
    }
  }

  private void replace(InstructionList draft, String attribute, Keyword keyword, String name) {
    if (site.has(attribute)) {
      draft.replace(
          keyword,
          name,
          site.values(attribute).stream()
              .map(
                  value ->
                      Instruction.of(
                          sourceName(attribute), keyword, name, Instruction.spell(value)))
              .toList());
    }
  }

  private Instruction message(AnnotationMirror example) {
    Map<String, AnnotationValue> parts = Annotated.attributesOf(example);
    Role role = Annotated.constant(requireNonNull(parts.get("role")).getValue(), Role.class);
    return Instruction.of(
        sourceName("messages"),
        Keyword.MESSAGE,
        role.id(),
        (String) requireNonNull(parts.get("content")).getValue());
  }

  /** Returns what stands for a file's name in a diagnostic about an attribute. */
  String sourceName(String attribute) {
    String name = site.label() + "." + attribute;
    attributeBySourceName.put(name, attribute);
    return name;
  }

  /** Returns the attribute at fault, which is {@code resource} for a mistake in the file. */
  String attributeOf(Diagnostic diagnostic) {
    return attributeBySourceName.getOrDefault(diagnostic.source(), "resource");
  }
}
