package dev.modelfile.ollama;

/** What happens to a chat that is too long for the model's window. */
public enum Overflow {
  /**
   * Logs a warning, and lets Ollama cut it: the examples and old messages first, and then SYSTEM.
   */
  WARN,
  /** Throws {@link ContextOverflowException}. */
  FAIL,
  /**
   * Drops the oldest whole turns until it fits. It keeps SYSTEM, the examples and the last question
   * with all that follows it, and throws {@link ContextOverflowException} if that much does not
   * fit.
   */
  TRIM,
  /** Lets Ollama cut it, and says nothing. */
  IGNORE
}
