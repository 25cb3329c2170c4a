package dev.modelfile.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Modelfile has errors. The message shows them all. */
public final class ModelfileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable List<Diagnostic> diagnostics;

  ModelfileException(List<Diagnostic> errors) {
    super(Report.show(errors));
    this.diagnostics = errors;
  }

  /** Returns every error. After serialization, only the message has them. */
  public List<Diagnostic> diagnostics() {
    return requireNonNullElse(diagnostics, List.of());
  }
}
