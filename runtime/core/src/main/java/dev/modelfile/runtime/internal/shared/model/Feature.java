package dev.modelfile.runtime.internal.shared.model;

import org.jspecify.annotations.Nullable;

/**
 * Everything that differs between versions of Ollama. The code that a row affects asks {@link
 * OllamaVersion#has} for it.
 */
@SuppressWarnings("ImmutableEnumChecker") // A version never changes.
public enum Feature {
  /** The create request that takes values and files, and not Modelfile text. */
  CREATE_FROM_VALUES("0.5.5", ""),
  RENDERER_AND_PARSER("0.12.0", ""),
  INHERITED_RENDERER_AND_PARSER("0.12.7", ""),
  REQUIRES("0.14.0", ""),
  /** A template prints one tool as a Go struct, and not as JSON. */
  TOOL_PRINTS_AS_STRUCT("0.14.0", "0.30.0"),
  /** A name that ends in :local, :cloud or -cloud says where to send a request. */
  ROUTING_TAGS("0.17.6", ""),
  DRAFT("0.30.0", ""),
  /** The weights' own Jinja template may build the prompt. */
  JINJA("0.30.0", ""),
  /** The server takes a leading {@code <bos>} off the prompt. */
  STRIPS_BOS("0.30.0", ""),
  /** An uploaded GGUF is stored under another digest, and a split one is merged. */
  REWRITES_GGUF("0.30.0", ""),
  /** {@code ollama create} expands a wildcard in FROM. 0.33 does not, and 0.40 documents it. */
  WILDCARD("0.34.0", ""),
  /** Where no parameter is set, the value that the weights recommend counts. */
  SAMPLING_DEFAULTS("0.33.3", ""),
  ADAPTER("", "0.34.1"),
  TYPICAL_P("", "0.34.1"),
  /**
   * A negative repeat_last_n means the whole context. Users report that later servers fail each
   * chat.
   */
  NEGATIVE_REPEAT_LAST_N("", "0.34.2"),
  /** Safetensors become GGUF. Later servers keep them, and run them with MLX. */
  CONVERTS_SAFETENSORS("", "0.34.1"),
  CAPABILITY("0.35.1", "");

  private final @Nullable OllamaVersion since;
  private final @Nullable OllamaVersion until;

  Feature(String since, String until) {
    this.since = OllamaVersion.parse(since);
    this.until = OllamaVersion.parse(until);
  }

  /** Returns the first version that has it, or null if the oldest did. */
  public @Nullable OllamaVersion since() {
    return since;
  }

  /** Returns the first version that no longer has it, or null if the newest does. */
  public @Nullable OllamaVersion until() {
    return until;
  }
}
