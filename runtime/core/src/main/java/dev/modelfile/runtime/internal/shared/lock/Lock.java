package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a lock records.
 *
 * @param entries by {@link ModelNames#key}, each with the version of the server that described it
 * @param ollama the newest of those versions, or that of an empty lock of format 1
 */
public record Lock(Map<String, Base> entries, @Nullable OllamaVersion ollama) {
  public static final String FILE_NAME = "ollama.lock";

  /** The newest format that this library reads, and the one that it writes. */
  static final int FORMAT = 2;

  public @Nullable Base find(String name) {
    return entries.get(ModelNames.key(name));
  }

  /** Returns as much of a digest as {@code ollama list} shows. */
  public static String shortDigest(String digest) {
    String hex = digest.substring(digest.indexOf(':') + 1);
    return hex.substring(0, Math.min(hex.length(), 12));
  }
}
