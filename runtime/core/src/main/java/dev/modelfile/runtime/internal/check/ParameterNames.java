package dev.modelfile.runtime.internal.check;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parameter names that people write and Ollama does not take. */
final class ParameterNames {
  private static final Set<String> DEPRECATED =
      Set.of(
          "penalize_newline",
          "low_vram",
          "f16_kv",
          "logits_all",
          "vocab_only",
          "use_mlock",
          "mirostat",
          "mirostat_tau",
          "mirostat_eta");
  private static final Set<String> REMOVED =
      Set.of(
          "tfs_z",
          "num_gqa",
          "rope_frequency_base",
          "rope_frequency_scale",
          "numa",
          "embedding_only");
  private static final Set<String> REQUEST_FIELDS =
      Set.of("think", "format", "keep_alive", "stream", "raw", "tools", "reasoning_effort");
  private static final Map<Parameter<?>, List<String>> OTHER_NAMES =
      Map.of(
          Parameter.NUM_PREDICT,
              List.of(
                  "max_tokens",
                  "max_new_tokens",
                  "max_output_tokens",
                  "max_completion_tokens",
                  "max_length",
                  "n_predict"),
          Parameter.NUM_CTX,
              List.of(
                  "context_length",
                  "context_size",
                  "context_window",
                  "ctx_size",
                  "n_ctx",
                  "max_context",
                  "max_seq_len"),
          Parameter.REPEAT_PENALTY, List.of("repetition_penalty"),
          Parameter.NUM_GPU, List.of("num_gpu_layers", "n_gpu_layers", "gpu_layers"),
          Parameter.NUM_THREAD, List.of("threads", "n_threads"),
          Parameter.NUM_BATCH, List.of("batch_size", "n_batch"),
          Parameter.TEMPERATURE, List.of("temp"),
          Parameter.STOP, List.of("stop_sequences", "stop_sequence", "stop_words", "stop_token"));

  private ParameterNames() {}

  static boolean isDeprecated(String name) {
    return DEPRECATED.contains(name);
  }

  /** Whether Ollama's parser would take it as a name at all. */
  static boolean isWellFormed(String name) {
    return !name.isEmpty() && name.chars().allMatch(Characters::isWord);
  }

  /** Returns the instruction that goes by this name inside Ollama, if one does. */
  static @Nullable Keyword instructionNamed(String name) {
    if (Parameter.named(name).isPresent()) {
      return null;
    }
    return switch (name) {
      case "model" -> Keyword.FROM;
      case "message", "messages" -> Keyword.MESSAGE;
      default ->
          Keyword.plain().stream()
              .filter(keyword -> keyword.id().equals(name))
              .findFirst()
              .orElse(null);
    };
  }

  static String fixFor(String name) {
    if (REMOVED.contains(name)) {
      return "Ollama has removed this parameter. Delete the line.";
    }
    if (REQUEST_FIELDS.contains(name)) {
      return "This belongs in each request, not in a Modelfile.";
    }
    return OTHER_NAMES.entrySet().stream()
        .filter(known -> known.getValue().contains(name))
        .map(known -> "Ollama calls this " + known.getKey() + ".")
        .findFirst()
        .or(
            () ->
                Spelling.nearest(name, Parameter.values().stream().map(Parameter::name).toList())
                    .map(nearest -> "Did you mean " + nearest + "?"))
        .or(() -> TextCheck.oddCharacter(name))
        .orElse(
            "Delete it, or suppress unknown-parameter if your server is newer than this library.");
  }
}
