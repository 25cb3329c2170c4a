package dev.modelfile.springboot;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Why the app cannot start, and what to do about it. */
final class StartupFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String description;
  private final String action;

  StartupFailure(String description, String action, @Nullable Throwable cause) {
    // A test's context has no failure analysis, so the message says it all.
    super(description + "\n" + action, cause);
    this.description = description;
    this.action = action;
  }

  /** Has Spring Boot print it in place of a stack trace. */
  static final class Analyzer extends AbstractFailureAnalyzer<StartupFailure> {
    @Override
    protected FailureAnalysis analyze(Throwable root, StartupFailure failure) {
      return new FailureAnalysis(failure.description, failure.action, failure);
    }
  }
}
