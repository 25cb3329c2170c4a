package dev.modelfile;

/** What turns a chat into the prompt on the server. */
public enum PromptSource {
  /** A renderer that is built into Ollama. Only the server can show its prompt. */
  RENDERER,
  /**
   * A Go template, which {@code render} runs too. It is {@code {{ .Prompt }}} if there is no other.
   */
  TEMPLATE,
  /** The Jinja template inside the weights. Only the server can show its prompt. */
  JINJA,
  /** Too little is known of the base to tell. */
  UNKNOWN
}
