package dev.modelfile;

import java.util.Locale;

/** Who wrote a {@link Message}. */
public enum Role {
  /** Instructions to the model. */
  SYSTEM,
  /** The person or program that asks. */
  USER,
  /** The model. */
  ASSISTANT,
  /** The result of a tool call. A Modelfile's MESSAGE cannot have this role. */
  TOOL;

  private final String id = name().toLowerCase(Locale.ROOT);

  /** Returns the name that Modelfiles, templates and Ollama's JSON use, such as {@code user}. */
  public String id() {
    return id;
  }
}
