package dev.modelfile.runtime.internal.shared.project;

import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of num_ctx that the models of one run have given each base. */
final class Windows {
  private final Map<String, Map<String, Span>> byBaseAndSource = new HashMap<>();

  @Nullable Span other(String source, String base, @Nullable Span window) {
    Map<String, Span> bySource =
        byBaseAndSource.computeIfAbsent(base, unused -> new LinkedHashMap<>());
    if (window == null) {
      bySource.remove(source);
      return null;
    }
    bySource.put(source, window);
    // Each is held to the first, so that the odd ones get the note.
    Span first = bySource.values().iterator().next();
    return first.text().equals(window.text()) ? null : first;
  }
}
