package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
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

/** Plans what a server's bases would change in a lock, writes that, and judges the lock by it. */
public final class LockPlan {
  /** Asks a server about bases. */
  public interface Server {
    Answers describe(Collection<String> names);
  }

  /**
   * What a server said.
   *
   * @param server names it, as the subject of a sentence
   * @param bases those that it has of the ones asked about, by {@link ModelNames#key}
   * @param present the keys of all its models
   */
  public record Answers(
      String server, OllamaVersion version, Map<String, BaseModel> bases, Set<String> present) {}

  /** The lock cannot be made to hold the bases that are wanted. */
  public static final class Refused extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    Refused(String message) {
      super(Characters.visible(message));
    }
  }

  private final StoredLock stored;
  private final OllamaVersion version;
  private final Map<String, BaseModel> asked;
  private final boolean prunes;

  private LockPlan(
      StoredLock stored, OllamaVersion version, Map<String, BaseModel> asked, boolean prunes) {
    this.stored = stored;
    this.version = version;
    this.asked = asked;
    this.prunes = prunes;
  }

  /** Asks the server, and writes nothing. The file need not exist. */
  public static LockPlan of(Path file, Collection<String> names, Server server) {
    StoredLock stored = StoredLock.read(file);
    Answers answers = server.describe(new TreeSet<>(names));
    List<String> lacking = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      if (!answers.bases().containsKey(ModelNames.key(name))) {
        lacking.add(describeLack(name, answers.present()));
      }
    }
    if (!lacking.isEmpty()) {
      throw new Refused(
          answers.server()
              + " "
              + String.join(" It also ", lacking)
              + " Correct the name, or get the model with 'ollama pull'.");
    }
    return new LockPlan(stored, answers.version(), answers.bases(), false);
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
  public LockPlan pruned() {
    return new LockPlan(stored, version, asked, true);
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
        .filter(old -> !old.toString().equals(version.toString()))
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
    return Lock.shortDigest(base.digest().orElse(""));
  }

  /**
   * Writes the lock, whole or not at all, if there is any change.
   *
   * @throws java.io.UncheckedIOException if it cannot, or if the file has changed since it was read
   */
  public boolean write() {
    if (changes().isEmpty()) {
      return false;
    }
    Map<String, BaseModel> all = new TreeMap<>(prunes ? Map.of() : stored.bases());
    all.putAll(asked);
    stored.replace(LockWriter.write(version, all.values()));
    return true;
  }
}
