package dev.modelfile.ollama;

import dev.modelfile.ollama.internal.wire.Refusal;
import java.util.OptionalInt;

/** A chat does not fit the model's window. Sending it again cannot help. */
public final class ContextOverflowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int window;
  private final int tokens;

  ContextOverflowException(String model, Refusal refusal) {
    super(refusal.describe(model) + ". Shorten it, or raise num_ctx.");
    this.window = refusal.window();
    this.tokens = refusal.tokens();
  }

  /** Returns the tokens that the model has room for, if the server or the Modelfile says. */
  public OptionalInt window() {
    return window > 0 ? OptionalInt.of(window) : OptionalInt.empty();
  }

  /** Returns the tokens in the chat, which a server counts from 0.30. */
  public OptionalInt tokens() {
    return tokens > 0 ? OptionalInt.of(tokens) : OptionalInt.empty();
  }
}
