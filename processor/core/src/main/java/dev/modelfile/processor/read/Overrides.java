package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Capability;
import dev.modelfile.Diagnostic;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;

/** Lays the attributes that were written over the Modelfile, and leads a diagnostic back to one. */
final class Overrides {
  /** The parameter or instruction that each attribute replaces. */
  private static final Map<String, String> REPLACED = replaced();

  private final Annotated site;
  private final Map<String, String> attributeBySourceName = new HashMap<>();

  Overrides(Annotated site) {
    this.site = site;
  }

  private static Map<String, String> replaced() {
    Map<String, String> names = new LinkedHashMap<>();
    for (String instruction : AnnotationCheck.TEXT_INSTRUCTIONS) {
      names.put(instruction, instruction);
    }
    names.put("capability", "capability");
    for (Parameter<?> parameter : Parameter.values()) {
      names.put(JavaNames.camelCase(parameter.name()), parameter.name());
    }
    return names;
  }

  void applyTo(AnnotationCheck check) {
    for (Map.Entry<String, String> replaced : REPLACED.entrySet()) {
      String attribute = replaced.getKey();
      if (site.has(attribute)) {
        check.replace(sourceName(attribute), replaced.getValue(), site.values(attribute));
      }
    }
    if (site.has("messages")) {
      check.replaceMessages(
          sourceName("messages"),
          site.values("messages").stream().map(Overrides::message).toList());
    }
    site.text("mir").ifPresent(identifier -> check.mir(sourceName("mir"), identifier));
    check.require(site.constants("capabilities", Capability.class));
  }

  private static Message message(Object example) {
    Map<String, AnnotationValue> parts = Annotated.attributesOf((AnnotationMirror) example);
    return Message.of(
        Annotated.constant(requireNonNull(parts.get("role")).getValue(), Role.class),
        (String) requireNonNull(parts.get("content")).getValue());
  }

  /** Returns what stands for a file's name in a diagnostic about an attribute. */
  String sourceName(String attribute) {
    String name = site.label() + "." + attribute;
    attributeBySourceName.put(name, attribute);
    return name;
  }

  /** Returns the attribute at fault, or nothing for a mistake in the file. */
  Optional<String> attributeOf(Diagnostic diagnostic) {
    return diagnostic.code().equals(Code.MISSING_CAPABILITY.id())
        ? Optional.of("capabilities")
        : Optional.ofNullable(attributeBySourceName.get(diagnostic.source()));
  }
}
