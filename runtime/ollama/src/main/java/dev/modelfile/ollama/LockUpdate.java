package dev.modelfile.ollama;

import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.runtime.internal.shared.lock.LockPlan;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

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
  private final LockPlan plan;

  private LockUpdate(LockPlan plan) {
    this.plan = plan;
  }

  static LockUpdate of(Path lock, Collection<String> bases, Api api) {
    return new LockUpdate(
        OllamaException.translating(() -> LockPlan.of(lock, bases, new ServerBases(api))));
  }

  /** Returns an update that also removes the entries that were not asked about. */
  public LockUpdate pruned() {
    return new LockUpdate(plan.pruned(key -> null));
  }

  /** Returns whether the lock lacks one of the bases, or has another digest or prompt for it. */
  public boolean isOutdated() {
    return plan.isOutdated();
  }

  /** Returns a line for each change that {@link #write} makes, fit for a terminal. */
  public List<String> changes() {
    return plan.changes();
  }

  /**
   * Writes the lock, whole or not at all, if there is any change.
   *
   * @throws java.io.UncheckedIOException if it cannot, or if the file has changed since it was read
   */
  public void write() {
    OllamaException.translating(plan::write);
  }

  @Override
  public String toString() {
    return "LockUpdate" + changes();
  }
}
