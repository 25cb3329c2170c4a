package dev.modelfile.runtime;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.model.WeightsBase;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.weights.BadWeights;
import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.WeightsReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a GGUF file, a safetensors file or a model folder says about itself. Reading it costs the
 * same whatever the size of the tensors.
 *
 * <pre>{@code
 * Weights weights = Weights.read(Path.of("phi-3.gguf"));
 * weights.architecture();    // Optional[phi3]
 * weights.contextLength();   // OptionalInt[4096]
 * }</pre>
 */
public final class Weights {
  private final Metadata metadata;

  private final Path path;

  private Weights(Path path, Metadata metadata) {
    this.path = path;
    this.metadata = metadata;
  }

  /**
   * Reads a file or folder.
   *
   * @throws UncheckedIOException if it is missing, is not weights, or is not whole
   */
  public static Weights read(Path path) {
    try {
      return new Weights(path, WeightsReader.read(path));
    } catch (BadWeights e) {
      throw new UncheckedIOException(Characters.visible(e.problem() + ". " + e.fix()), e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  /** Returns the family, such as {@code llama}. */
  public Optional<String> architecture() {
    return given(metadata.architecture());
  }

  /** Returns the longest context that the model was made for, in tokens. */
  public OptionalInt contextLength() {
    return metadata.contextLength() > 0
        ? OptionalInt.of(metadata.contextLength())
        : OptionalInt.empty();
  }

  /** Returns how the tensors are stored, such as {@code Q4_K_M} or {@code BF16}. */
  public Optional<String> quantization() {
    return given(metadata.quantization());
  }

  /** Returns the tokens that end a reply without any stop. */
  public List<String> endTokens() {
    return metadata.endTokens();
  }

  /** Returns the Jinja chat template that the weights carry, up to its first megabyte. */
  public Optional<String> chatTemplate() {
    return given(metadata.chatTemplate());
  }

  /** Returns the files that make it up: every part, and a folder's configuration and tokenizer. */
  public List<Path> files() {
    return metadata.files();
  }

  /** Describes them as a base, for {@link ModelSpec#checkAgainst(String, BaseModel)}. */
  public BaseModel toBase() {
    return WeightsBase.of(path.toString(), metadata);
  }

  private static Optional<String> given(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  @Override
  public String toString() {
    return "Weights" + files();
  }
}
