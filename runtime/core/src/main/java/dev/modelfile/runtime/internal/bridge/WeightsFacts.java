package dev.modelfile.runtime.internal.bridge;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.check.ModelNames;
import dev.modelfile.runtime.internal.weights.GgufTokens;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the client needs of the runtime's knowledge of weights. */
public final class WeightsFacts {
  private WeightsFacts() {}

  /** Whether a FROM can only be a path, and not a model's name. */
  public static boolean looksLikePath(String from) {
    return ModelNames.looksLikePath(from);
  }

  /** Returns the file or folder that a path names, or what its wildcard matches. */
  public static List<Path> find(String path, @Nullable Path folder) {
    return ModelNames.findAll(path, folder);
  }

  /**
   * Gives a base the tokens in a server's copy of a GGUF header, where a whole number is a Long.
   */
  public static void addTokens(BaseModel.Builder base, Map<String, Object> header) {
    GgufTokens tokens = GgufTokens.of(header);
    base.endTokens(tokens.endTokens())
        .specialTokens(tokens.specialTokens())
        .addedBos(tokens.addedBos());
  }
}
