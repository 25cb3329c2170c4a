package dev.modelfile.runtime.internal.check;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.syntax.ForeignLines;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      default -> Keyword.plainNamed(name);
    };
  }

  /**
   * Returns what to write in place of an unknown parameter, given {@link #countLines} of the
   * Modelfile.
   */
  static Advice adviceFor(Instruction line, Map<String, Integer> all) {
    String name = line.name();
    if (REMOVED.contains(name)) {
      return Advice.unsafe(
          "Ollama has removed this parameter. Delete the line.", line.linesWithBreak(), "");
    }
    if (REQUEST_FIELDS.contains(name)) {
      return Advice.of("This belongs in each request, not in a Modelfile.");
    }
    if (name.equals("mmproj") || name.equals("projector")) {
      return Advice.of(ForeignLines.PROJECTOR_ADVICE);
    }
    Parameter<?> renamed = OtherNames.OLLAMAS.get(name);
    if (renamed != null) {
      String words = "Ollama calls this " + renamed + ".";
      return keepsItsMeaning(line, renamed, all)
          ? Advice.safe(words, line.nameSpan(), renamed.name())
          : Advice.of(words);
    }
    List<String> known = new ArrayList<>();
    for (Parameter<?> parameter : Parameter.values()) {
      known.add(parameter.name());
    }
    Optional<String> nearest = Spelling.nearest(name, known);
    if (nearest.isPresent()) {
      return Advice.didYouMean(line.nameSpan(), nearest.get());
    }
    return Advice.of(
        TextCheck.oddCharacter(name)
            .orElse(
                "Delete it, or suppress unknown-parameter if your server is newer than this"
                    + " library."));
  }

  /**
   * Renaming is wrong where another line sets the same value, or where one line lists several
   * stops.
   */
  private static boolean keepsItsMeaning(
      Instruction line, Parameter<?> renamed, Map<String, Integer> all) {
    if (renamed.equals(Parameter.STOP)) {
      return !line.valueHas(",") && !line.valueHas("\" \"") && !line.value().startsWith("[");
    }
    return all.getOrDefault(renamed.name(), 0) < 2;
  }

  /** Counts the lines that set each parameter, under its own name or another API's. */
  static Map<String, Integer> countLines(List<Instruction> instructions) {
    Map<String, Integer> counts = new HashMap<>();
    for (Instruction line : instructions) {
      Parameter<?> meant =
          line.keyword() != Keyword.PARAMETER
              ? null
              : Parameter.named(line.name()).orElse(OtherNames.OLLAMAS.get(line.name()));
      if (meant != null) {
        counts.merge(meant.name(), 1, Integer::sum);
      }
    }
    return counts;
  }

  /** What other APIs call Ollama's parameters. */
  private static final class OtherNames {
    static final Map<String, Parameter<?>> OLLAMAS = new HashMap<>();

    static {
      add(
          Parameter.NUM_PREDICT,
          "max_tokens max_new_tokens max_output_tokens max_completion_tokens max_length n_predict");
      add(
          Parameter.NUM_CTX,
          "context_length context_size context_window ctx_size n_ctx max_context max_seq_len");
      add(Parameter.REPEAT_PENALTY, "repetition_penalty");
      add(Parameter.NUM_GPU, "num_gpu_layers n_gpu_layers gpu_layers");
      add(Parameter.NUM_THREAD, "threads n_threads");
      add(Parameter.NUM_BATCH, "batch_size n_batch");
      add(Parameter.TEMPERATURE, "temp");
      add(Parameter.STOP, "stop_sequences stop_sequence stop_words stop_token");
    }

    private OtherNames() {}

    private static void add(Parameter<?> parameter, String names) {
      for (String name : names.split(" ", -1)) {
        OLLAMAS.put(name, parameter);
      }
    }
  }
}
