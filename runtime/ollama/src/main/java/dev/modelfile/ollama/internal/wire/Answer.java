package dev.modelfile.ollama.internal.wire;

import dev.modelfile.ollama.internal.http.Failure;
import java.util.Optional;

/**
 * What a server said when it was asked for something. No method reads a failure as absence.
 *
 * @param <T> what was asked for
 */
public sealed interface Answer<T> {
  /** The server has it. */
  record Found<T>(T value) implements Answer<T> {}

  /**
   * Ollama itself says that there is no such thing.
   *
   * @param ifNeeded what to throw if the caller cannot do without it
   */
  record Absent<T>(Failure ifNeeded) implements Answer<T> {}

  /** Nothing was learnt. */
  record Failed<T>(Failure failure) implements Answer<T> {}

  /**
   * Returns what was found, or nothing if it is absent.
   *
   * @throws Failure if the request failed
   */
  default Optional<T> orEmpty() {
    return this instanceof Absent<T> ? Optional.empty() : Optional.of(orThrow());
  }

  /**
   * Returns what was found.
   *
   * @throws Failure if it is absent, or the request failed
   */
  default T orThrow() {
    if (this instanceof Found<T> found) {
      return found.value;
    }
    throw this instanceof Absent<T> absent ? absent.ifNeeded : ((Failed<T>) this).failure;
  }
}
