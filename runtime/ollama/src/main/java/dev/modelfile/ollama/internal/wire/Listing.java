package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The models that a server has, as {@code /api/tags} lists them. */
public record Listing(Map<String, Entry> byKey) {
  /**
   * One model.
   *
   * @param name in the server's own letter case
   */
  public record Entry(String name, String digest) {}

  /** Returns null if the reply is not a list of models. */
  static @Nullable Listing of(JsonNode reply) {
    JsonNode models = reply.path("models");
    if (!models.isArray() && !models.isNull()) {
      return null;
    }
    Map<String, Entry> byKey = new TreeMap<>();
    for (JsonNode model : models) {
      String name = model.path("name").asText(model.path("model").asText());
      byKey.put(ModelNames.key(name), new Entry(name, model.path("digest").asText()));
    }
    return new Listing(byKey);
  }

  public boolean has(String name) {
    return byKey.containsKey(ModelNames.key(name));
  }

  /** Returns a model's digest, or empty text if it is not listed, as one in the cloud is not. */
  public String digestOf(String name) {
    Entry entry = byKey.get(ModelNames.key(name));
    return entry == null ? "" : entry.digest;
  }

  /** Returns a name as it is written, unless the server has that model in another letter case. */
  public String inItsOwnCase(String name) {
    Entry entry = byKey.get(ModelNames.key(name));
    boolean differs =
        entry != null && !ModelNames.inFull(name).equals(ModelNames.inFull(entry.name));
    return differs ? entry.name : name;
  }
}
