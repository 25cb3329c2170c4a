package dev.modelfile.runtime.internal.weights;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What weights say about themselves. Text that they do not give is empty, and a number is 0.
 *
 * @param addedBos the token that the tokenizer puts before every prompt
 * @param specialTokens sorted and without large numbered families, so they cannot tell whether a
 *     token with a digit exists; none if they are not known
 * @param files everything that makes up the weights
 * @param models the first file of each whole GGUF model among them; there should be only one
 * @param isSplit whether it is a GGUF model in several parts
 */
public record Metadata(
    boolean isGguf,
    Kind kind,
    String architecture,
    int contextLength,
    String quantization,
    boolean hasExperts,
    List<String> endTokens,
    String addedBos,
    List<String> specialTokens,
    String chatTemplate,
    Map<String, Number> samplingDefaults,
    Vocabulary vocabulary,
    List<Path> files,
    List<Path> models,
    boolean isSplit) {

  /** What the weights are for. */
  public enum Kind {
    MODEL,
    ADAPTER,
    PROJECTOR,
    UNKNOWN
  }

  /** The tokens, which are read from the file when asked for, since there can be millions. */
  public interface Vocabulary {
    Vocabulary UNKNOWN = tokens -> Set.of();

    /** Returns those of the tokens that it is known not to have. */
    Set<String> lacking(Set<String> tokens) throws IOException;
  }

  Metadata withFiles(List<Path> allFiles, List<Path> allModels) {
    return new Metadata(
        isGguf,
        kind,
        architecture,
        contextLength,
        quantization,
        hasExperts,
        endTokens,
        addedBos,
        specialTokens,
        chatTemplate,
        samplingDefaults,
        vocabulary,
        allFiles,
        allModels,
        isSplit);
  }

  static int count(@Nullable Object value) {
    return value instanceof Long number && number > 0
        ? (int) Math.min(number, Integer.MAX_VALUE)
        : 0;
  }

  static String text(@Nullable Object value) {
    return value instanceof String text ? text : "";
  }
}
