package dev.modelfile.ollama;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a server's bases would change in a lock. Get one from {@link OllamaClient#planLock}.
 *
 * <pre>{@code
 * LockUpdate update = ollama.planLock(Path.of("ollama.lock"), List.of("llama3.2"));
 * update.changes().forEach(System.out::println);
 * update.write();
 * }</pre>
 */
public final class LockUpdate {
  private final StoredLock stored;
  private final String version;
  private final Map<String, BaseModel> asked;
  private final boolean prunes;

  private LockUpdate(
      StoredLock stored, String version, Map<String, BaseModel> asked, boolean prunes) {
    this.stored = stored;
    this.version = version;
    this.asked = asked;
    this.prunes = prunes;
  }

  static LockUpdate plan(Api api, Path file, Collection<String> names) {
    StoredLock stored = StoredLock.read(file);
    String version = OllamaVersion.ofServer(api.version()).toString();
    Map<String, String> digests = api.digests();
    Map<String, BaseModel> asked = new TreeMap<>();
    List<String> lacking = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      String key = ModelNames.key(name);
      if (!asked.containsKey(key)) {
        api.showWithTokens(name)
            .ifPresentOrElse(
                model -> asked.put(key, model.toBase(digests.getOrDefault(key, ""))),
                () -> lacking.add(describeLack(name, digests.keySet())));
      }
    }
    if (!lacking.isEmpty()) {
      throw api.http()
          .failure(
              String.join(" It also ", lacking)
                  + " Correct the name, or get the model with 'ollama pull'.");
    }
    return new LockUpdate(stored, version, asked, false);
  }

  private static String describeLack(String name, Set<String> present) {
    return "lacks "
        + Characters.quoted(name)
        + (present.isEmpty()
            ? ", and has no model at all."
            : ". The nearest that it has: "
                + String.join(", ", NearestNames.to(ModelNames.key(name), present))
                + ".");
  }

  /** Returns an update that also removes the entries that were not asked about. */
  public LockUpdate pruned() {
    return new LockUpdate(stored, version, asked, true);
  }

  /** Returns whether the lock lacks one of the bases, or has another digest for it. */
  public boolean isOutdated() {
    for (Map.Entry<String, BaseModel> entry : asked.entrySet()) {
      BaseModel old = stored.bases().get(entry.getKey());
      if (old == null || !old.digest().equals(entry.getValue().digest())) {
        return true;
      }
    }
    return stored.isDamaged();
  }

  /** Returns a line for each change that {@link #write} makes, fit for a terminal. */
  public List<String> changes() {
    List<String> lines = new ArrayList<>();
    if (stored.isDamaged()) {
      lines.add("replaced a damaged lock");
    }
    stored
        .version()
        .filter(old -> !old.equals(version))
        .ifPresent(old -> lines.add("Ollama changed from " + old + " to " + version));
    asked.forEach(
        (key, base) -> describe(key, stored.bases().get(key), base).ifPresent(lines::add));
    for (String key : stored.bases().keySet()) {
      if (prunes && !asked.containsKey(key)) {
        lines.add("removed " + key);
      }
    }
    return lines.stream().map(Characters::visible).toList();
  }

  private static Optional<String> describe(String key, @Nullable BaseModel old, BaseModel base) {
    if (old == null) {
      return Optional.of(("added " + key + " " + shortDigest(base)).strip());
    }
    if (old.equals(base)) {
      return Optional.empty();
    }
    Map<String, Object> oldFacts = factsOf(old);
    Map<String, Object> changed = factsOf(base);
    changed.entrySet().removeAll(oldFacts.entrySet());
    return Optional.of(
        (old.digest().equals(base.digest())
                ? "updated " + key
                : "moved " + key + " from " + shortDigest(old) + " to " + shortDigest(base))
            + (changed.isEmpty() ? "" : ": " + String.join(", ", changed.keySet()) + " changed"));
  }

  private static Map<String, Object> factsOf(BaseModel base) {
    Map<String, Object> facts = new TreeMap<>();
    facts.put("architecture", List.of(base.architecture(), base.format()));
    facts.put("capabilities", base.capabilities());
    facts.put("context length", base.contextLength());
    facts.put("messages", base.messages());
    facts.put("parameters", base.parameters());
    facts.put("parser", base.parser());
    facts.put("renderer", base.renderer());
    facts.put("system", base.system());
    facts.put("template", List.of(base.template(), base.chatTemplate()));
    facts.put("tokens", List.of(base.specialTokens(), base.endTokens(), base.addedBos()));
    return facts;
  }

  private static String shortDigest(BaseModel base) {
    return Digests.shorten(base.digest().orElse(""));
  }

  /**
   * Writes the lock, whole or not at all, if there is any change.
   *
   * @throws java.io.UncheckedIOException if it cannot, or if the file has changed since it was read
   */
  public void write() {
    if (!changes().isEmpty()) {
      Map<String, BaseModel> all = new TreeMap<>(prunes ? Map.of() : stored.bases());
      all.putAll(asked);
      stored.replace(LockWriter.write(OllamaVersion.of(version), all.values()));
    }
  }

  @Override
  public String toString() {
    return "LockUpdate" + changes();
  }
}
