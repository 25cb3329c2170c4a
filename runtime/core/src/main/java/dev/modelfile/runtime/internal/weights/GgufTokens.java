package dev.modelfile.runtime.internal.weights;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up a GGUF vocabulary as its tokens go by, whether they come from a file or a server. */
final class GgufTokens {
  private static final String PREFIX = "tokenizer.ggml.";
  private static final List<String> END_KEYS =
      List.of("eos_token_id", "eos_token_ids", "eot_token_id", "eom_token_id");
  private static final int CONTROL = 3;
  private static final int USER_DEFINED = 4;

  private final Map<Object, String> endsById = new LinkedHashMap<>();
  private final SpecialTokens special = new SpecialTokens();
  private final @Nullable Object addedBosId;
  private String addedBos = "";

  /** Takes the header's values, where a whole number or a boolean is a Long. */
  GgufTokens(Map<String, Object> values) {
    for (String key : END_KEYS) {
      Object value = values.get(PREFIX + key);
      if (value instanceof List<?> ids) {
        ids.forEach(id -> endsById.put(id, ""));
      } else if (value != null) {
        endsById.put(value, "");
      }
    }
    boolean addsBos = Metadata.count(values.get(PREFIX + "add_bos_token")) > 0;
    addedBosId = addsBos ? values.get(PREFIX + "bos_token_id") : null;
  }

  void add(long id, String token, long type) {
    endsById.replace(id, token);
    if (addedBosId instanceof Long bosId && bosId == id) {
      addedBos = token;
    }
    special.add(token, type == CONTROL || type == USER_DEFINED);
  }

  List<String> endTokens() {
    return endsById.values().stream().filter(token -> !token.isEmpty()).toList();
  }

  String addedBos() {
    return addedBos;
  }

  List<String> specialTokens() {
    return special.list();
  }
}
