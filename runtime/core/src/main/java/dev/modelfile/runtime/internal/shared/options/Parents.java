package dev.modelfile.runtime.internal.shared.options;

import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Span;
import org.jspecify.annotations.Nullable;

/** Finds a project's own models, so that a FROM which names one is resolved from its source. */
public interface Parents {
  /** What the source of such a model gives. */
  interface Parent {}

  /** A source that nothing can be built on. */
  record Unusable(String problem, String fix, boolean isCycle) implements Parent {}

  /** Returns the model that has this name, or null if it is not the project's. */
  @Nullable Parent find(String name);

  /**
   * Takes note of the window that a source gives a base, and returns a line that gives it another.
   *
   * @param window where num_ctx is set, or null if the source does not set it
   */
  default @Nullable Span otherWindow(String source, String base, @Nullable Span window) {
    return null;
  }

  /** Knows one model. */
  record Only(String name, Parent parent) implements Parents {
    @Override
    public @Nullable Parent find(String wanted) {
      return ModelNames.areSame(name, wanted) ? parent : null;
    }
  }
}
