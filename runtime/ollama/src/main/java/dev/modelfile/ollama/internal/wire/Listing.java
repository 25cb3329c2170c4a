package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The models that a server has, or has loaded. */
public record Listing(Map<String, Entry> byKey) {
  /**
   * One model.
   *
   * @param name in the server's own letter case
   * @param window the tokens that a loaded model has room for, or 0
   */
  public record Entry(String name, String digest, Instant modified, int window) {}

  /** Returns null if the reply is not a list of models. */
  static @Nullable Listing of(JsonNode reply) {
    JsonNode models = reply.path("models");
    if (!models.isArray() && !models.isNull()) {
      return null;
    }
    Map<String, Entry> byKey = new TreeMap<>();
    for (JsonNode model : models) {
      String name = model.path("name").asText(model.path("model").asText());
      byKey.put(
          ModelNames.key(name),
          new Entry(
              name,
              model.path("digest").asText(),
              instantOf(model.path("modified_at").asText()),
              model.path("context_length").asInt()));
    }
    return new Listing(byKey);
  }

  /** A date that cannot be read counts as the newest, so that nothing is pruned for it. */
  private static Instant instantOf(String date) {
    try {
      return date.isEmpty() ? Instant.MAX : OffsetDateTime.parse(date).toInstant();
    } catch (DateTimeParseException unreadable) {
      return Instant.MAX;
    }
  }

  /**
   * Returns a loaded model's window, or 0. Models on the same weights share a runner, which is
   * listed under one of their names.
   */
  public int windowOf(String name) {
    Entry entry =
        byKey.size() == 1 ? byKey.values().iterator().next() : byKey.get(ModelNames.key(name));
    return entry == null ? 0 : entry.window;
  }

  public boolean hasDigest(String digest) {
    return byKey.values().stream().anyMatch(entry -> entry.digest.equals(digest));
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
    return entry == null || ModelNames.inFull(name).equals(ModelNames.inFull(entry.name))
        ? name
        : entry.name;
  }
}
