package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.Origin;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that a created model ends up with, by their key in {@code ModelSpec.toMap()}, and
 * where each came from.
 */
final class Inheritance {
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, Origin> origins = new HashMap<>();

  Inheritance(Map<String, Object> own, @Nullable BaseModel base, OllamaVersion version) {
    fill(own, Origin.MODELFILE);
    if (base != null) {
      fill(valuesOf(base, version), Origin.BASE);
      if (base.isLocal() && version.has(Feature.RENDERER_AND_PARSER)) {
        fill(addedFor(base.architecture().orElse("")), Origin.OLLAMA);
      }
    }
  }

  /**
   * Sets what is not set yet. A list is taken whole or not at all, and an empty value is not set.
   */
  private void fill(Map<String, Object> more, Origin origin) {
    for (Map.Entry<String, Object> entry : more.entrySet()) {
      Object value = entry.getValue();
      if (!value.equals("")
          && !value.equals(List.of())
          && values.putIfAbsent(entry.getKey(), value) == null) {
        origins.put(entry.getKey(), origin);
      }
    }
  }

  private static Map<String, Object> valuesOf(BaseModel base, OllamaVersion version) {
    Map<String, Object> all = new LinkedHashMap<>();
    String template = base.template().orElse("");
    all.put(Keyword.SYSTEM.id(), base.system().orElse(""));
    all.put(Keyword.TEMPLATE.id(), template.equals(BaseModel.NO_TEMPLATE) ? "" : template);
    if (version.has(Feature.INHERITED_RENDERER_AND_PARSER)) {
      all.put(Keyword.RENDERER.id(), base.renderer().orElse(""));
      all.put(Keyword.PARSER.id(), base.parser().orElse(""));
    }
    all.put(Instruction.MESSAGES, base.messages());
    for (Map.Entry<String, Object> parameter : base.parameters().entrySet()) {
      if (Keyword.plainNamed(parameter.getKey()) == null) {
        all.putIfAbsent(parameter.getKey(), parameter.getValue());
      }
    }
    return all;
  }

  private static Map<String, Object> addedFor(String architecture) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(Keyword.RENDERER.id(), BuiltIns.forArchitecture(architecture));
    all.put(Keyword.PARSER.id(), BuiltIns.forArchitecture(architecture));
    all.put(Parameter.STOP.name(), BuiltIns.stopsForArchitecture(architecture));
    return all;
  }

  Map<String, Object> values() {
    return values;
  }

  @Nullable Origin origin(String key) {
    return origins.get(key);
  }
}
