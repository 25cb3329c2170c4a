package dev.modelfile;

/** Where a value of the effective model comes from. */
public enum Origin {
  /** The Modelfile sets it. */
  MODELFILE,
  /** It is inherited from the base model. */
  BASE,
  /** Ollama adds it when it creates a model from weights of this architecture. */
  OLLAMA
}
