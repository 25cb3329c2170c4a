package dev.modelfile.ollama;

import dev.modelfile.runtime.internal.shared.lock.LockPlan;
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

  LockUpdate(LockPlan plan) {
    this.plan = plan;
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
