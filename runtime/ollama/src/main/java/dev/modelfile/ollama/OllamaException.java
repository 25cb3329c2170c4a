package dev.modelfile.ollama;

import dev.modelfile.runtime.internal.text.Characters;
import org.jspecify.annotations.Nullable;

/** A server could not be reached or refused a request, or a file could not be sent to it. */
public final class OllamaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OllamaException(String message) {
    this(message, null);
  }

  OllamaException(String message, @Nullable Throwable cause) {
    super(Characters.visible(message), cause);
  }
}
