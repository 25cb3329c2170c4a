package dev.modelfile.ollama.internal.http;

import dev.modelfile.runtime.internal.shared.text.Characters;
import org.jspecify.annotations.Nullable;

/** What went wrong with a server, or with a file for it. Users get it as an OllamaException. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final boolean isLockMismatch;

  public Failure(String message) {
    this(message, null);
  }

  public Failure(String message, @Nullable Throwable cause) {
    this(message, cause, 0, false);
  }

  private Failure(String message, @Nullable Throwable cause, int status, boolean isLockMismatch) {
    super(Characters.visible(message), cause);
    this.status = status;
    this.isLockMismatch = isLockMismatch;
  }

  public static Failure lockMismatch(String message) {
    return new Failure(message, null, 0, true);
  }

  static Failure ofReply(String message, int status) {
    return new Failure(message, null, status, false);
  }

  /** Returns the HTTP status of the reply at fault, or 0. */
  public int status() {
    return status;
  }

  public boolean isLockMismatch() {
    return isLockMismatch;
  }
}
