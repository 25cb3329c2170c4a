package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import java.util.Map;
import java.util.Set;

/**
 * What is known of the model that a FROM names.
 *
 * @param seenOn the server that described it, which shows Jinja only if it can use it
 * @param values what can be inherited from it
 * @param layers the digests of its files, by {@code from}, {@code adapter} and {@code draft}; only
 *     a server knows them
 */
public record Base(
    BaseModel facts, OllamaVersion seenOn, Values values, Map<String, Set<String>> layers) {
  public static Base of(BaseModel facts, OllamaVersion seenOn) {
    return new Base(facts, seenOn, Values.of(facts), Map.of());
  }
}
