package dev.modelfile.ollama;

import dev.modelfile.runtime.internal.shared.text.Characters;
import org.jspecify.annotations.Nullable;

/** A server could not be reached or refused a request, or a file could not be sent to it. */
public final class OllamaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isLockMismatch;

  OllamaException(String message) {
    this(message, null);
  }

  OllamaException(String message, @Nullable Throwable cause) {
    this(message, cause, false);
  }

  private OllamaException(String message, @Nullable Throwable cause, boolean isLockMismatch) {
    super(Characters.visible(message), cause);
    this.isLockMismatch = isLockMismatch;
  }

  static OllamaException lockMismatch(String message) {
    return new OllamaException(message, null, true);
  }

  /**
   * Returns whether {@link OllamaClient#withLockedBase} refused, as the server's base is not the
   * locked one.
   */
  public boolean isLockMismatch() {
    return isLockMismatch;
  }
}
