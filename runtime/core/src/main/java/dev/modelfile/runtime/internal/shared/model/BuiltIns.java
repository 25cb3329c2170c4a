package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.template.render.Program;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The names that are built into Ollama, as of 0.33. Later servers add renderers and parsers. */
public final class BuiltIns {
  public static final String TOOLS = "tools";
  public static final String INSERT = "insert";
  public static final String THINKING = "thinking";

  public static final List<String> CAPABILITIES =
      List.of(
          "completion",
          TOOLS,
          INSERT,
          "vision",
          "embedding",
          THINKING,
          "image",
          "audio",
          "decision",
          "speech");

  private static final String OF_BOTH_KINDS =
      "cogito cohere functiongemma gemma4 glimmer glm-4.7 glm-ocr laguna lfm2 lfm2-thinking"
          + " nemotron-3-nano nemotron-3.5-nano olmo3 olmo3-think ornith poolside-v1 qwen3-coder"
          + " qwen3-vl-instruct qwen3-vl-thinking qwen3.5";

  public static final List<String> RENDERERS =
      words(
          OF_BOTH_KINDS + " deepseek3.1 gemma4-large gemma4-small olmo3-32b-think olmo3.1 qwen3.8");
  public static final List<String> PARSERS =
      words(
          OF_BOTH_KINDS
              + " deepseek3 gemma4-no-thinking harmony ministral passthrough qwen3 qwen3-thinking");

  private static final List<String> THINKING_PARSERS =
      words(
          "cogito cohere deepseek3 gemma4 glimmer glm-4.7 harmony laguna lfm2-thinking"
              + " nemotron-3-nano nemotron-3.5-nano olmo3-think ornith poolside-v1 qwen3-thinking"
              + " qwen3-vl-thinking qwen3.5");

  /** The renderer and parser that {@code create} gives to weights, by their architecture. */
  private static final Map<String, String> BY_ARCHITECTURE =
      Map.of(
          "gemma4",
          "gemma4",
          "laguna",
          "laguna",
          "nemotron_h",
          "nemotron-3-nano",
          "nemotron_h_moe",
          "nemotron-3-nano",
          "nemotron_h_omni",
          "nemotron-3-nano");

  /**
   * The runner ends a reply at these whatever the weights say. The bars of the last are full-width.
   */
  private static final List<String> END_TOKENS =
      words(
          "<|im_end|> <|eot_id|> <|eom_id|> <end_of_turn> <|end|> <|endoftext|> <|end_of_text|>"
              + " <EOT> _<EOT> [EOT] <|return|> <|call|> <end_of_utterance>"
              + " <\uFF5Cend\u2581of\u2581sentence\uFF5C>");

  private BuiltIns() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Returns what a parser grants. One that Ollama does not know grants nothing. */
  static Set<String> capabilitiesOfParser(String parser) {
    if (THINKING_PARSERS.contains(parser)) {
      return Set.of(TOOLS, THINKING);
    }
    return PARSERS.contains(parser) && !parser.equals("passthrough") ? Set.of(TOOLS) : Set.of();
  }

  /**
   * Returns what {@code create} gives to weights of an architecture, unless the Modelfile sets it.
   */
  static Values addedFor(String architecture) {
    String builtIn = BY_ARCHITECTURE.getOrDefault(architecture, "");
    List<String> stops = architecture.equals("gemma4") ? List.of("<turn|>") : List.of();
    return Values.of(
        BaseModel.builder("").renderer(builtIn).parser(builtIn).parameter("stop", stops).build());
  }

  static boolean endsAReply(String token) {
    return END_TOKENS.contains(token);
  }

  /** Returns Ollama's name for a capability. */
  public static String nameOf(Capability capability) {
    return capability.name().toLowerCase(Locale.ROOT);
  }

  static Set<String> capabilitiesOf(@Nullable Program template) {
    Set<String> names = new TreeSet<>();
    for (Capability capability :
        template == null ? Set.<Capability>of() : template.capabilities()) {
      names.add(nameOf(capability));
    }
    return names;
  }
}
