package dev.modelfile.runtime.internal.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.model.OllamaVersion;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a lock records.
 *
 * @param ollama the version of the server that was asked
 * @param bases by {@link #key}
 */
public record Lock(OllamaVersion ollama, Map<String, BaseModel> bases) {
  public static final String FILE_NAME = "ollama.lock";

  /** The newest format that this library reads, and the one that it writes. */
  static final int FORMAT = 1;

  private static final List<String> IMPLIED_PREFIXES =
      List.of("https://", "http://", "registry.ollama.ai/", "library/");
  private static final String LOCAL = ":local";

  /**
   * Spells a model's name in one way, so that {@code Llama3.2} and {@code library/llama3.2:latest}
   * are one entry.
   */
  public static String key(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    int start = 0;
    for (int skipped = impliedAt(key, 0); skipped > 0; skipped = impliedAt(key, start)) {
      start += skipped;
    }
    int end = key.length();
    while (end - LOCAL.length() >= start && key.startsWith(LOCAL, end - LOCAL.length())) {
      end -= LOCAL.length();
    }
    key = key.substring(start, end);
    return key.indexOf(':', key.lastIndexOf('/') + 1) < 0 ? key + ":latest" : key;
  }

  /** Returns the length of the part at an offset that Ollama would supply by itself, or 0. */
  private static int impliedAt(String name, int offset) {
    for (String prefix : IMPLIED_PREFIXES) {
      if (name.startsWith(prefix, offset)) {
        return prefix.length();
      }
    }
    return 0;
  }

  public @Nullable BaseModel find(String name) {
    return bases.get(key(name));
  }
}
