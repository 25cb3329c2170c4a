package dev.modelfile.runtime;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Origin;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.shared.model.Effective;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The model that Ollama makes of a Modelfile, its base and its own version. What is not known of
 * the base is simply absent.
 *
 * <pre>{@code
 * EffectiveModel model = Modelfiles.reader().lock(lock).load(file).effective();
 * Object stops = model.values().get("stop");          // the base's, if the file has none
 * Optional<Origin> whence = model.origin("stop");     // BASE
 * }</pre>
 */
public final class EffectiveModel {
  private final Effective effective;

  EffectiveModel(Effective effective) {
    this.effective = effective;
  }

  /**
   * Returns every value after inheritance, in the form of {@link ModelSpec#toMap()}. A base's
   * licences are not known.
   */
  public Map<String, Object> values() {
    Map<String, Object> all = new LinkedHashMap<>();
    Map<String, Object> unordered = effective.values().toMap();
    for (String key : effective.origins().keySet()) {
      all.put(key, requireNonNull(unordered.get(key)));
    }
    all.putAll(effective.samplingDefaults());
    return Collections.unmodifiableMap(all);
  }

  /** Returns where one of the {@link #values()} comes from, or nothing if it is not set. */
  public Optional<Origin> origin(String name) {
    boolean isDefault = effective.samplingDefaults().containsKey(name);
    return Optional.ofNullable(isDefault ? Origin.OLLAMA : effective.origins().get(name));
  }

  /** Returns what the model is known to be able to do, by Ollama's names, such as {@code tools}. */
  public Set<String> capabilities() {
    return effective.capabilities();
  }

  /** Returns the tokens that are known to end a reply without any stop. */
  public List<String> endTokens() {
    return effective.endTokens();
  }

  /**
   * Returns what builds the prompt. {@link ModelSpec#render(Chat)} works if that is a Go template.
   */
  public PromptSource promptSource() {
    return effective.promptSource();
  }

  /** Returns the version of Ollama that all this holds for. */
  public String ollama() {
    return effective.version().toString();
  }

  @Override
  public String toString() {
    return "EffectiveModel" + values();
  }
}
