package dev.modelfile.runtime;

import dev.modelfile.Mir;
import dev.modelfile.Mir.Architecture;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.WeightsReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Suggests a MIR identifier for a FROM. */
final class MirSuggestion {
  /**
   * By a word in the name that GGUF or a config.json gives an architecture. The first match wins.
   */
  private static final List<Map.Entry<Pattern, Architecture>> FAMILIES =
      List.of(
          Map.entry(Pattern.compile("mamba|jamba"), Architecture.SSM),
          Map.entry(Pattern.compile("rwkv|recurrent"), Architecture.RNN),
          Map.entry(Pattern.compile("bert|t5encoder"), Architecture.AET),
          Map.entry(Pattern.compile("t5|bart|whisper"), Architecture.STST),
          Map.entry(Pattern.compile("clip|siglip|^vit"), Architecture.VIT),
          Map.entry(Pattern.compile("moe|mixtral"), Architecture.MOE),
          Map.entry(
              Pattern.compile(
                  "llama|mistral|qwen|gemma|phi|gpt|falcon|granite|starcoder|deepseek|command|cohere|olmo|glm"
                      + "|nemotron|exaone|internlm|minicpm|stablelm|smollm|bloom|mpt|baichuan"),
              Architecture.ART));

  private MirSuggestion() {}

  static Mir of(String from, @Nullable Path directory) {
    Optional<Path> local = ModelNames.find(from, directory);
    // FROM . has only its folder to be named after.
    String name = local.map(path -> path.toAbsolutePath().normalize().toString()).orElse(from);
    Architecture architecture =
        local.map(MirSuggestion::architectureOf).orElse(Architecture.UNCLASSIFIED);
    return Mir.of(Mir.Domain.MODEL, architecture.id(), seriesOf(name));
  }

  private static String seriesOf(String name) {
    try {
      return Mir.seriesOf(name);
    } catch (IllegalArgumentException nothingToKeep) {
      return "unnamed";
    }
  }

  private static Architecture architectureOf(Path weights) {
    Metadata metadata;
    try {
      metadata = WeightsReader.read(weights);
    } catch (IOException unreadable) {
      return Architecture.UNCLASSIFIED;
    }
    if (metadata.kind() == Metadata.Kind.ADAPTER) {
      return Architecture.LORA;
    }
    if (metadata.hasExperts()) {
      return Architecture.MOE;
    }
    return FAMILIES.stream()
        .filter(family -> family.getKey().matcher(metadata.architecture()).find())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Architecture.UNCLASSIFIED);
  }
}
