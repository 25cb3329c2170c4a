package dev.modelfile.ollama;

import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.runtime.internal.shared.lock.LockPlan;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A server could not be reached or refused a request, or a file could not be sent to it. */
public final class OllamaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final boolean isLockMismatch;

  private OllamaException(Failure failure) {
    super(failure.getMessage(), failure.getCause());
    this.status = failure.status();
    this.isLockMismatch = failure.isLockMismatch();
  }

  /** Runs work of the internal packages, which cannot throw this type themselves. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (Failure failure) {
      throw new OllamaException(failure);
    } catch (LockPlan.Refused refused) {
      throw new OllamaException(new Failure(String.valueOf(refused.getMessage())));
    }
  }

  /**
   * Returns whether {@link OllamaClient#withLockedBase} refused, as the server's base is not the
   * locked one.
   */
  public boolean isLockMismatch() {
    return isLockMismatch;
  }

  /** Returns the HTTP status, if a reply is at fault. The message has the server's reason. */
  public OptionalInt status() {
    return status == 0 ? OptionalInt.empty() : OptionalInt.of(status);
  }
}
