package dev.modelfile.runtime.internal.weights;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sums up a GGUF vocabulary as its tokens go by, whether they come from a file or a server. */
public final class GgufTokens {
  private static final String PREFIX = "tokenizer.ggml.";
  private static final List<String> END_KEYS =
      List.of("eos_token_id", "eos_token_ids", "eot_token_id", "eom_token_id");
  private static final int CONTROL = 3;
  private static final int USER_DEFINED = 4;

  private final Map<Object, String> endsById = new LinkedHashMap<>();
  private final SpecialTokens special = new SpecialTokens();
  private final @Nullable Object addedBosId;
  private String addedBos = "";

  /** Takes the header's values, where a whole number is a Long. */
  GgufTokens(Map<String, Object> values) {
    for (String key : END_KEYS) {
      Object value = values.get(PREFIX + key);
      if (value instanceof List<?> ids) {
        ids.forEach(id -> endsById.put(id, ""));
      } else if (value != null) {
        endsById.put(value, "");
      }
    }
    Object flag = values.get(PREFIX + "add_bos_token");
    boolean addsBos = Objects.equals(flag, true) || Objects.equals(flag, 1L);
    addedBosId = addsBos ? values.get(PREFIX + "bos_token_id") : null;
  }

  /** Sums up a header that holds its tokens too, as a server's does. */
  public static GgufTokens of(Map<String, Object> header) {
    GgufTokens summary = new GgufTokens(header);
    List<?> tokens = header.get(PREFIX + "tokens") instanceof List<?> list ? list : List.of();
    List<?> types = header.get(PREFIX + "token_type") instanceof List<?> list ? list : List.of();
    for (int id = 0; id < tokens.size(); id++) {
      summary.add(
          id, Metadata.text(tokens.get(id)), id < types.size() ? Metadata.count(types.get(id)) : 0);
    }
    return summary;
  }

  void add(long id, String token, long type) {
    endsById.replace(id, token);
    if (addedBosId instanceof Long bosId && bosId == id) {
      addedBos = token;
    }
    special.add(token, type == CONTROL || type == USER_DEFINED);
  }

  public List<String> endTokens() {
    return endsById.values().stream().filter(token -> !token.isEmpty()).toList();
  }

  public String addedBos() {
    return addedBos;
  }

  public List<String> specialTokens() {
    return special.list();
  }
}
