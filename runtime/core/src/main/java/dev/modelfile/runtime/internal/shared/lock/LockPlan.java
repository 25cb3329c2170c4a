package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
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

  /**
   * Something to tell the user.
   *
   * @param done how to say it once the lock is written
   * @param planned how to say it if it is not
   */
  private record Step(String done, String planned, Effect effect) {}

  private enum Effect {
    NONE,
    CHANGE,
    /** Without it, the lock is wrong about the server. */
    NEEDED_CHANGE
  }

  private final StoredLock stored;
  private final Set<String> wanted;
  private final Map<String, Base> entries = new TreeMap<>();
  private final List<Step> steps = new ArrayList<>();

  private LockPlan(StoredLock stored, Set<String> wanted) {
    this.stored = stored;
    this.wanted = wanted;
  }

  /**
   * Asks the server, and writes nothing. The file need not exist.
   *
   * @throws Refused if a base is neither on the server nor in the lock
   */
  public static LockPlan of(Path file, Collection<String> names, Server server) {
    StoredLock stored = StoredLock.read(file);
    Salvage old = stored.content();
    Map<String, String> asked = new TreeMap<>();
    names.forEach(name -> asked.put(ModelNames.key(name), name));
    LockPlan plan = new LockPlan(stored, Set.copyOf(asked.keySet()));
    // The server can mend a broken entry, and choose between the sides of a conflict.
    old.broken().forEach(key -> asked.putIfAbsent(key, key));
    old.entries()
        .forEach(
            (key, sides) -> {
              if (digestsOf(sides).size() > 1) {
                asked.putIfAbsent(key, key);
              }
            });
    Answers answers = server.describe(asked.values());
    plan.refuseWhatNobodyHas(asked, answers);
    if (!stored.isWhole()) {
      plan.say(
          old.isConflict() ? "merged both sides of a conflict" : "replaced a damaged lock",
          old.isConflict()
              ? "would merge both sides of a conflict"
              : "would replace a damaged lock",
          Effect.NEEDED_CHANGE);
    }
    Set<String> keys = new TreeSet<>(asked.keySet());
    keys.addAll(old.entries().keySet());
    for (String key : keys) {
      BaseModel described = answers.bases().get(key);
      plan.settle(
          key,
          old.entries().getOrDefault(key, List.of()),
          described == null ? null : Base.of(described, answers.version()));
    }
    return plan;
  }

  private void refuseWhatNobodyHas(Map<String, String> asked, Answers answers) {
    List<String> lacking = new ArrayList<>();
    for (Map.Entry<String, String> name : asked.entrySet()) {
      String key = name.getKey();
      if (wanted.contains(key)
          && !answers.bases().containsKey(key)
          && !stored.content().entries().containsKey(key)) {
        lacking.add(
            "lacks "
                + Characters.quoted(name.getValue())
                + (answers.present().isEmpty()
                    ? ", and has no model at all."
                    : ". The nearest that it has: "
                        + String.join(", ", NearestNames.to(key, answers.present()))
                        + "."));
      }
    }
    if (!lacking.isEmpty()) {
      throw new Refused(
          answers.server()
              + " "
              + String.join(" It also ", lacking)
              + " Correct the name, or get the model with 'ollama pull'.");
    }
  }

  /**
   * Decides one entry, from what the lock has of it and what the server said, if it has the model.
   */
  private void settle(String key, List<Base> sides, @Nullable Base fresh) {
    Base old = bestOf(sides, fresh);
    Base kept = old == null || (fresh != null && replaces(fresh, old)) ? fresh : old;
    if (kept == null) {
      say(
          "removed " + key + ", whose entry was damaged, and which this server lacks",
          "would remove " + key + ", whose entry is damaged",
          Effect.CHANGE);
      return;
    }
    entries.put(key, kept);
    if (digestsOf(sides).size() > 1) {
      note(
          key
              + " has moved: the sides of the conflict have "
              + String.join(" and ", digestsOf(sides))
              + ", and the lock takes "
              + digestOf(kept));
    }
    if (old == null) {
      say(
          ("added " + key + " " + digestOf(kept)).strip(),
          ("would add " + key + " " + digestOf(kept)).strip(),
          Effect.NEEDED_CHANGE);
    } else if (fresh == null) {
      if (wanted.contains(key)) {
        note("keeps " + key + ", which this server lacks");
      }
    } else if (replaces(fresh, old)) {
      describeUpdate(key, old, fresh);
    } else if (EntryChanges.changePrompts(old, fresh)) {
      note(
          "keeps "
              + key
              + " as Ollama "
              + old.seenOn()
              + " described it; this older server builds another prompt");
    }
  }

  /**
   * Takes the side that has the server's digest, and of two with one digest the newer description.
   */
  private static @Nullable Base bestOf(List<Base> sides, @Nullable Base fresh) {
    Base best = null;
    for (Base side : sides) {
      if (best == null
          || (haveOneDigest(side, best)
              ? side.seenOn().isNewerThan(best.seenOn())
              : fresh != null && haveOneDigest(side, fresh))) {
        best = side;
      }
    }
    return best;
  }

  /**
   * For one digest the newer description stands, so that people who take turns reach a file that
   * stays.
   */
  private static boolean replaces(Base fresh, Base old) {
    return !haveOneDigest(fresh, old)
        || fresh.seenOn().isNewerThan(old.seenOn())
        || (!old.seenOn().isNewerThan(fresh.seenOn()) && !old.facts().equals(fresh.facts()));
  }

  private void describeUpdate(String key, Base old, Base fresh) {
    String facts = EntryChanges.describe(old.facts(), fresh.facts());
    if (!haveOneDigest(old, fresh)) {
      String move = " from " + digestOf(old) + " to " + digestOf(fresh) + facts;
      say(
          "moved " + key + move,
          "would update " + key + ", which has moved" + move,
          Effect.NEEDED_CHANGE);
      return;
    }
    boolean changesPrompts = EntryChanges.changePrompts(old, fresh);
    String what =
        key
            + (fresh.seenOn().isNewerThan(old.seenOn())
                ? " from Ollama " + old.seenOn() + " to " + fresh.seenOn()
                : "")
            + facts
            + (changesPrompts ? "; the server builds another prompt" : "");
    say(
        "updated " + what,
        "would update " + what,
        changesPrompts ? Effect.NEEDED_CHANGE : Effect.CHANGE);
  }

  private static boolean haveOneDigest(Base one, Base other) {
    return one.facts().digest().equals(other.facts().digest());
  }

  private static String digestOf(Base base) {
    return Lock.shortDigest(base.facts().digest().orElse(""));
  }

  private static List<String> digestsOf(List<Base> sides) {
    return sides.stream().map(LockPlan::digestOf).distinct().toList();
  }

  private void say(String done, String planned, Effect effect) {
    steps.add(new Step(Characters.visible(done), Characters.visible(planned), effect));
  }

  private void note(String fact) {
    say(fact, fact, Effect.NONE);
  }

  /**
   * Returns a plan that also removes the entries that were not asked about. Merging a conflict
   * removes none.
   *
   * @param reasonToKeep gives why an entry may be in use after all, or null
   */
  public LockPlan pruned(Function<String, @Nullable String> reasonToKeep) {
    LockPlan plan = new LockPlan(stored, wanted);
    plan.steps.addAll(steps);
    for (Map.Entry<String, Base> entry : entries.entrySet()) {
      String key = entry.getKey();
      boolean isNeeded = wanted.contains(key) || stored.content().isConflict();
      String reason = isNeeded ? null : reasonToKeep.apply(key);
      if (!isNeeded && reason == null) {
        plan.say("removed " + key, "would remove " + key, Effect.CHANGE);
        continue;
      } else if (reason != null) {
        plan.note("keeps " + key + ", since " + reason);
      }
      plan.entries.put(key, entry.getValue());
    }
    return plan;
  }

  /**
   * Whether the lock is damaged, lacks a base, or is wrong about a base's digest or its prompts.
   */
  public boolean isOutdated() {
    return steps.stream().anyMatch(step -> step.effect == Effect.NEEDED_CHANGE);
  }

  /** Returns a line for each change that {@link #write} makes. */
  public List<String> changes() {
    return steps.stream().filter(step -> step.effect != Effect.NONE).map(Step::done).toList();
  }

  /** Returns the changes and all else that the user should know, as done or as only planned. */
  public List<String> report(boolean isWritten) {
    return steps.stream().map(step -> isWritten ? step.done : step.planned).toList();
  }

  /**
   * Writes the lock, whole or not at all, and returns false if there was no change to write.
   *
   * @throws java.io.UncheckedIOException if it cannot, or if the file has changed since it was read
   */
  public boolean write() {
    if (!changes().isEmpty()) {
      stored.replace(LockWriter.write(entries.values()));
    }
    return !changes().isEmpty();
  }
}
