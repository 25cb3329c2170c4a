package dev.modelfile.processor.contract;

import dev.modelfile.BaseModel;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.processor.contract.Property.Kind;
import dev.modelfile.processor.read.JavaNames;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.processor.read.ReservedNames;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists all that an interface may ask of a model, whether its Modelfile sets it or not. */
final class PropertyTable {
  private final ModelClass model;
  private final Map<String, Property> byMethodName = new LinkedHashMap<>();

  private PropertyTable(ModelClass model) {
    this.model = model;
  }

  /** Returns the properties, in the order in which they are generated. */
  static Collection<Property> of(ModelClass model) {
    PropertyTable table = new PropertyTable(model);
    table.fill(model.modelfile());
    return table.byMethodName.values();
  }

  private void fill(CheckedModelfile modelfile) {
    Map<String, Object> values = new LinkedHashMap<>(modelfile.values());
    for (String name : AnnotationCheck.TEXT_INSTRUCTIONS) {
      offer(name, Kind.INSTRUCTION, String.class, values.remove(name));
    }
    for (Parameter<?> parameter : Parameter.values()) {
      Kind kind = parameter.equals(Parameter.STOP) ? Kind.STOP : Kind.PARAMETER;
      offer(parameter.name(), kind, parameter.type(), values.remove(parameter.name()));
    }
    offer("messages", Kind.MESSAGES, List.class, values.remove("messages"));
    offer(
        "capabilities",
        Kind.TEMPLATE_CAPABILITIES,
        Set.class,
        modelfile.templateCapabilities().orElse(null));
    offer("mir", Kind.ATTRIBUTE, Mir.class, modelfile.mir().orElse(null));
    // A parameter that we do not know may have this name too.
    Object declared = values.get("capability") instanceof List ? values.remove("capability") : null;
    for (Map.Entry<String, Object> unknown : values.entrySet()) {
      String name = unknown.getKey();
      if (ReservedNames.areFree(JavaNames.camelCase(name), name.toUpperCase(Locale.ROOT))) {
        offer(name, Kind.UNKNOWN_PARAMETER, unknown.getValue().getClass(), unknown.getValue());
      }
    }
    // These came later, and must not take a member from a parameter that had it.
    offer("name", Kind.ATTRIBUTE, String.class, model.name());
    offer("capability", Kind.DECLARED_CAPABILITIES, List.class, declared);
    offerBase(modelfile.lockedBase().orElse(BaseModel.builder("").build()));
  }

  private void offerBase(BaseModel base) {
    OptionalInt context = base.contextLength();
    Set<String> capabilities = base.capabilities();
    offer("base_digest", Kind.BASE, String.class, base.digest().orElse(null));
    offer(
        "base_context_length",
        Kind.BASE,
        Integer.class,
        context.isPresent() ? context.getAsInt() : null);
    offer(
        "base_capabilities",
        Kind.BASE_NAMES,
        Set.class,
        capabilities.isEmpty() ? null : capabilities);
  }

  private void offer(String name, Kind kind, Class<?> type, @Nullable Object constant) {
    // The broken line may be the one that sets it, so a stand-in has everything.
    Object value = constant == null && model.isBroken() ? placeholder(type) : constant;
    byMethodName.putIfAbsent(JavaNames.camelCase(name), new Property(name, kind, type, value));
  }

  private static Object placeholder(Class<?> type) {
    Map<Class<?>, Object> byType =
        Map.of(
            String.class,
            "unknown",
            Integer.class,
            1,
            Double.class,
            1.0,
            Boolean.class,
            false,
            Set.class,
            Set.of(),
            Mir.class,
            Mir.parse("mir:dev.unclassified.unknown"));
    return byType.getOrDefault(type, List.of());
  }
}
