package dev.modelfile;

/** How much a {@link Diagnostic} matters. */
public enum Severity {
  /** The Modelfile cannot be used. */
  ERROR,
  /** The Modelfile can be used, but probably does not do what its author meant. */
  WARNING,
  /** Worth knowing, and never a reason to fail. */
  NOTE
}
