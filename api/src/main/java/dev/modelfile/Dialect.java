package dev.modelfile;

/** How much a reader accepts. */
public enum Dialect {
  /** One of each instruction, and no mistake that Ollama would let through. The default. */
  STRICT,
  /** Whatever {@code ollama create} accepts, with a warning where that is probably a mistake. */
  OLLAMA
}
