package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a lock records.
 *
 * @param ollama the version of the server that was asked
 * @param bases by {@link ModelNames#key}
 */
public record Lock(OllamaVersion ollama, Map<String, BaseModel> bases) {
  public static final String FILE_NAME = "ollama.lock";

  /** The newest format that this library reads, and the one that it writes. */
  static final int FORMAT = 1;

  public @Nullable BaseModel find(String name) {
    return bases.get(ModelNames.key(name));
  }

  /** Returns as much of a digest as {@code ollama list} shows. */
  public static String shortDigest(String digest) {
    String hex = digest.substring(digest.indexOf(':') + 1);
    return hex.substring(0, Math.min(hex.length(), 12));
  }
}
