package dev.modelfile.runtime.internal.weights;

import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the sampling values that weights recommend, in a GGUF header or a generation_config.json.
 */
public final class SamplingDefaults {
  static final String GGUF_PREFIX = "general.sampling.";

  /** Ollama's name for each, by either file's. */
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "temp",
          "temperature",
          "temperature",
          "temperature",
          "top_k",
          "top_k",
          "top_p",
          "top_p",
          "min_p",
          "min_p",
          "penalty_last_n",
          "repeat_last_n",
          "penalty_repeat",
          "repeat_penalty",
          "repetition_penalty",
          "repeat_penalty");

  private SamplingDefaults() {}

  public static Map<String, Number> ofHeader(Map<String, Object> header) {
    Map<String, Number> defaults = new TreeMap<>();
    for (Map.Entry<String, Object> entry : header.entrySet()) {
      if (entry.getKey().startsWith(GGUF_PREFIX)) {
        add(entry.getKey().substring(GGUF_PREFIX.length()), entry.getValue(), defaults);
      }
    }
    return defaults;
  }

  /** Adds a value, if it is one of these. */
  static void add(String key, Object value, Map<String, Number> defaults) {
    if (PARAMETERS.containsKey(key)
        && value instanceof Number number
        && Float.isFinite(number.floatValue())) {
      // Ollama keeps 32 bits, in which a header's 4294967295 is -1.
      defaults.put(
          PARAMETERS.get(key),
          value instanceof Long ? (Number) number.intValue() : (Number) number.floatValue());
    }
  }
}
