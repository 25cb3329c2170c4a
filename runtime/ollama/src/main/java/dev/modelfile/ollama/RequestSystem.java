package dev.modelfile.ollama;

/** What happens to the model's SYSTEM when a call has system text of its own. */
public enum RequestSystem {
  /** The call's text takes its place, as in Ollama. The first such call logs a warning. */
  REPLACE,
  /** The model gets one system message before its examples: SYSTEM, and then the call's text. */
  APPEND
}
