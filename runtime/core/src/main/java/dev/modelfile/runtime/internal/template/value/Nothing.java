package dev.modelfile.runtime.internal.template.value;

/** Go's two ways to have no value. They differ only in what asking for a field does. */
public enum Nothing {
  /** A JSON null, or a key that a map lacks. A field of it is an error. */
  NIL,
  /** What a pipeline makes of {@link #NIL}. A field of it is missing too. */
  MISSING
}
