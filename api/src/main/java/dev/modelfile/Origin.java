package dev.modelfile;

/** Where a value of the effective model comes from. */
public enum Origin {
  /** The Modelfile sets it. */
  MODELFILE,
  /** It is inherited from the base model. */
  BASE,
  /** Ollama adds it for weights of this architecture, or takes it from their sampling defaults. */
  OLLAMA
}
