package dev.modelfile.runtime.internal.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.Wildcard;
import dev.modelfile.runtime.internal.shared.model.Feature;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.weights.Metadata;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Checks that whole, readable weights are also laid out as Ollama's {@code create} needs them. */
final class ImportCheck {
  /** By their names in GGUF and in a config.json. Mistral converts to llama. */
  private static final Set<String> ADAPTABLE = Set.of("llama", "gemma2", "mistral", "mixtral");

  private static final List<String> TOKENIZERS =
      List.of("tokenizer.json", "tokenizer.model", "vocab.json", "vocab.txt", "tekken.json");

  private ImportCheck() {}

  /** Returns false if no Ollama could import what the line names. */
  static boolean checkLayout(
      Instruction line, Path path, Metadata weights, Diagnostics diagnostics) {
    boolean isAdapter = line.keyword() == Keyword.ADAPTER;
    // Weights of the wrong kind have another cause, which is reported by itself.
    if (weights.isGguf() || (isAdapter && weights.kind() == Metadata.Kind.MODEL)) {
      return true;
    }
    String config = isAdapter ? "adapter_config.json" : "config.json";
    if (!isAdapter
        && weights.kind() == Metadata.Kind.ADAPTER
        && !Files.exists(path.resolve(config))) {
      diagnostics.report(
          Code.INVALID_WEIGHTS,
          line.valueSpan(),
          "this is an adapter, not a model",
          "Merge it into its base, and name the result here.");
      return false;
    }
    if (!Files.isDirectory(path)) {
      diagnostics.report(
          Code.INVALID_WEIGHTS,
          line.valueSpan(),
          "Ollama cannot import a safetensors file without the " + config + " beside it",
          "Name the folder that holds both.");
      return false;
    }
    // An image model has an index of its parts instead.
    if (!Files.exists(path.resolve(config)) && !Files.exists(path.resolve("model_index.json"))) {
      diagnostics.report(
          Code.INVALID_WEIGHTS,
          line.valueSpan(),
          "this folder has no " + config + ", without which Ollama cannot import safetensors",
          "Put the " + config + " of these weights beside them.");
      return false;
    }
    if (line.keyword() == Keyword.FROM
        && Files.exists(path.resolve(config))
        && TOKENIZERS.stream().noneMatch(name -> Files.exists(path.resolve(name)))) {
      diagnostics.report(
          Severity.WARNING,
          Code.INVALID_WEIGHTS,
          line.valueSpan(),
          "this folder has no tokenizer, which Ollama needs to import it",
          "Put the model's tokenizer.json beside its weights.");
    }
    return true;
  }

  /** Takes the whole models that the FROM lines up to this one have named. */
  static void checkOneModel(Instruction line, List<Path> models, Diagnostics diagnostics) {
    if (models.size() > 1) {
      diagnostics.report(
          Severity.WARNING,
          Code.INVALID_WEIGHTS,
          line.valueSpan(),
          Characters.quoted(String.valueOf(models.get(0).getFileName()))
              + " and "
              + Characters.quoted(String.valueOf(models.get(1).getFileName()))
              + " are both whole models, and Ollama takes either",
          "Name only the file that you mean.");
    }
  }

  static void checkVersion(
      Instruction line, Metadata weights, OllamaVersion version, Diagnostics diagnostics) {
    if (!weights.isGguf()
        && weights.kind() == Metadata.Kind.MODEL
        && !version.has(Feature.CONVERTS_SAFETENSORS)) {
      diagnostics.report(
          Severity.NOTE,
          Code.OLLAMA_VERSION,
          line.valueSpan(),
          "from "
              + Feature.CONVERTS_SAFETENSORS.until()
              + ", Ollama runs safetensors only with MLX, which a server on Linux or Windows may"
              + " lack",
          "For any server, convert them with llama.cpp's convert_hf_to_gguf.py.");
    } else if (weights.isSplit() && !version.has(Feature.REWRITES_GGUF)) {
      diagnostics.report(
          Code.OLLAMA_VERSION,
          line.valueSpan(),
          "Ollama " + version + " cannot load a model that is split into parts",
          "Merge them with llama-gguf-split --merge, or use Ollama "
              + Feature.REWRITES_GGUF.since()
              + " or later.");
    } else if (weights.isSplit() && Wildcard.isIn(line.value()) && !version.has(Feature.WILDCARD)) {
      diagnostics.report(
          Code.OLLAMA_VERSION,
          line.valueSpan(),
          "'ollama create' does not expand a wildcard in Ollama " + version,
          "Name a folder that holds only the parts.");
    }
  }

  /** Returns false if no Ollama could convert the adapter. */
  static boolean checkConvertible(
      Instruction line, Metadata adapter, String baseArchitecture, Diagnostics diagnostics) {
    if (!adapter.isGguf() && !baseArchitecture.isEmpty() && !ADAPTABLE.contains(baseArchitecture)) {
      diagnostics.report(
          Code.ADAPTER_MISMATCH,
          line.valueSpan(),
          "Ollama converts a safetensors adapter only for llama and gemma2, and the base is "
              + Characters.quoted(baseArchitecture),
          "Convert it with llama.cpp's convert_lora_to_gguf.py, or merge it into the base.");
      return false;
    }
    return true;
  }
}
