package dev.modelfile.langchain4j;

import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.ollama.OllamaChatModel.OllamaChatModelBuilder;
import dev.langchain4j.model.ollama.OllamaChatRequestParameters;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel.OllamaStreamingChatModelBuilder;
import dev.modelfile.Parameter;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.bridge.Release;
import dev.modelfile.runtime.internal.shared.request.RequestValues;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a spec into LangChain4j's Ollama model and messages.
 *
 * <pre>{@code
 * ChatModel model = LangChain4jAdapter.chatModel(ChatRules.of("support", spec).pinnedOn(ollama)).build();
 * String answer = model.chat("Where is my order?");
 * }</pre>
 *
 * <p>A model keeps the stops that it inherits, which LangChain4j alone would erase; see {@link
 * OwnStops}.
 */
public final class LangChain4jAdapter {
  static {
    try {
      Release.require("modelfile-langchain4j", Release.VERSION);
    } catch (NoClassDefFoundError e) {
      throw new LinkageError("modelfile-langchain4j" + Release.TOO_OLD, e);
    }
  }

  private LangChain4jAdapter() {}

  /**
   * Returns a builder whose chats follow these rules. It has the server's address, if they have.
   */
  public static OllamaChatModelBuilder chatModel(ChatRules rules) {
    return OwnStops.chatModel(rules)
        .baseUrl(addressOf(rules))
        .defaultRequestParameters(
            parameters(RequestValues.forCreatedModel(rules.name(), rules.spec())));
  }

  /**
   * Like {@link #chatModel(ChatRules)}, with the default rules for a model that was created under
   * this name.
   */
  public static OllamaChatModelBuilder chatModel(String name, ModelSpec spec) {
    return chatModel(ChatRules.of(name, spec));
  }

  /** Like {@link #chatModel(ModelSpec, Consumer)}, logging a warning for each value left over. */
  public static OllamaChatModelBuilder chatModel(ModelSpec spec) {
    return chatModel(spec, RequestValues.logging(LangChain4jAdapter.class));
  }

  /**
   * Returns a builder with the spec's parameters, and its FROM as the model's name.
   *
   * @param leftOver given the name of each value that LangChain4j cannot send, such as {@code
   *     TEMPLATE} or {@code presence_penalty}
   */
  public static OllamaChatModelBuilder chatModel(ModelSpec spec, Consumer<String> leftOver) {
    return OwnStops.chatModel(rulesForBase(spec))
        .defaultRequestParameters(parameters(spec, leftOver));
  }

  /** Like {@link #chatModel(ChatRules)}, for replies that arrive piece by piece. */
  public static OllamaStreamingChatModelBuilder streamingChatModel(ChatRules rules) {
    return OwnStops.streamingChatModel(rules)
        .baseUrl(addressOf(rules))
        .defaultRequestParameters(
            parameters(RequestValues.forCreatedModel(rules.name(), rules.spec())));
  }

  /** Like {@link #chatModel(String, ModelSpec)}, for replies that arrive piece by piece. */
  public static OllamaStreamingChatModelBuilder streamingChatModel(String name, ModelSpec spec) {
    return streamingChatModel(ChatRules.of(name, spec));
  }

  /** Like {@link #chatModel(ModelSpec)}, for replies that arrive piece by piece. */
  public static OllamaStreamingChatModelBuilder streamingChatModel(ModelSpec spec) {
    return OwnStops.streamingChatModel(rulesForBase(spec))
        .defaultRequestParameters(
            parameters(spec, RequestValues.logging(LangChain4jAdapter.class)));
  }

  /**
   * Returns the same values as request parameters, for a builder of your own or a single request.
   *
   * @param leftOver as for {@link #chatModel(ModelSpec, Consumer)}
   */
  public static OllamaChatRequestParameters parameters(ModelSpec spec, Consumer<String> leftOver) {
    return parameters(RequestValues.forBase(spec, leftOver));
  }

  private static @Nullable String addressOf(ChatRules rules) {
    return rules.server().map(URI::toString).orElse(null);
  }

  /** The caller sends SYSTEM and the examples itself, so only an overflow is left to warn of. */
  private static ChatRules rulesForBase(ModelSpec spec) {
    return ChatRules.of(spec.from(), Modelfiles.builder().from(spec.from()).build());
  }

  private static OllamaChatRequestParameters parameters(RequestValues values) {
    OllamaChatRequestParameters.Builder to = OllamaChatRequestParameters.builder();
    // Older versions, such as the one that Quarkus brings, lack the setters that are called by
    // lambda.
    // A method reference to one would fail even if the spec does not set it.
    values
        .modelName(to::modelName)
        .carry(Parameter.NUM_CTX, to::numCtx)
        .carry(Parameter.REPEAT_LAST_N, to::repeatLastN)
        .carry(Parameter.SEED, to::seed)
        .carry(Parameter.NUM_PREDICT, to::maxOutputTokens)
        .carry(Parameter.TOP_K, to::topK)
        .carry(Parameter.NUM_KEEP, value -> to.numKeep(value))
        .carry(Parameter.NUM_BATCH, value -> to.numBatch(value))
        .carry(Parameter.NUM_GPU, value -> to.numGPU(value))
        .carry(Parameter.MAIN_GPU, value -> to.mainGPU(value))
        .carry(Parameter.NUM_THREAD, value -> to.numThread(value))
        .carry(Parameter.TEMPERATURE, to::temperature)
        .carry(Parameter.REPEAT_PENALTY, to::repeatPenalty)
        .carry(Parameter.TOP_P, to::topP)
        .carry(Parameter.MIN_P, to::minP)
        .carry(Parameter.TYPICAL_P, value -> to.typicalP(value))
        .carry(Parameter.USE_MMAP, value -> to.useMmap(value))
        .effectiveStops(to::stopSequences)
        .reportLeftOver();
    return to.build();
  }

  /**
   * Returns the system prompt and then the examples, to put before a chat with the base model. A
   * model that was created from the spec has them already.
   *
   * @throws IllegalArgumentException if a system or user message is blank, which LangChain4j
   *     refuses
   */
  public static List<ChatMessage> messages(ModelSpec spec) {
    return RequestValues.messages(spec).stream()
        .<ChatMessage>map(
            message ->
                switch (message.role()) {
                  case SYSTEM -> SystemMessage.from(message.content());
                  case USER -> UserMessage.from(message.content());
                  case ASSISTANT -> AiMessage.from(message.content());
                  case TOOL -> throw new AssertionError("A Modelfile has no tool messages");
                })
        .toList();
  }
}
