package dev.modelfile.langchain4j;

import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.ollama.OllamaChatModel.OllamaChatModelBuilder;
import dev.langchain4j.model.ollama.OllamaChatRequestParameters;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.adapter.Handover;
import java.util.List;
import java.util.function.Consumer;

/**
 * Turns a spec into LangChain4j's Ollama model and messages.
 *
 * <pre>{@code
 * ChatModel model = LangChain4jAdapter.chatModel(spec).baseUrl("http://localhost:11434").build();
 * List<ChatMessage> messages = new ArrayList<>(LangChain4jAdapter.messages(spec));
 * messages.add(UserMessage.from("Where is my order?"));
 * String answer = model.chat(messages).aiMessage().text();
 * }</pre>
 */
public final class LangChain4jAdapter {
  private LangChain4jAdapter() {}

  /** Like {@link #chatModel(ModelSpec, Consumer)}, logging a warning for each value left over. */
  public static OllamaChatModelBuilder chatModel(ModelSpec spec) {
    return chatModel(spec, Handover.logging(LangChain4jAdapter.class));
  }

  /**
   * Returns a builder with the spec's parameters, and its FROM as the model's name.
   *
   * @param leftOver given the name of each value that LangChain4j cannot send, such as {@code
   *     TEMPLATE} or {@code presence_penalty}
   */
  public static OllamaChatModelBuilder chatModel(ModelSpec spec, Consumer<String> leftOver) {
    return OllamaChatModel.builder().defaultRequestParameters(parameters(spec, leftOver));
  }

  /**
   * Returns the same values as request parameters, for a streaming model or a single request.
   *
   * @param leftOver as for {@link #chatModel(ModelSpec, Consumer)}
   */
  public static OllamaChatRequestParameters parameters(ModelSpec spec, Consumer<String> leftOver) {
    OllamaChatRequestParameters.Builder to = OllamaChatRequestParameters.builder();
    new Handover(spec)
        .modelName(to::modelName)
        .carry(Parameter.NUM_CTX, to::numCtx)
        .carry(Parameter.REPEAT_LAST_N, to::repeatLastN)
        .carry(Parameter.SEED, to::seed)
        .carry(Parameter.NUM_PREDICT, to::maxOutputTokens)
        .carry(Parameter.TOP_K, to::topK)
        .carry(Parameter.NUM_KEEP, to::numKeep)
        .carry(Parameter.NUM_BATCH, to::numBatch)
        .carry(Parameter.NUM_GPU, to::numGPU)
        .carry(Parameter.MAIN_GPU, to::mainGPU)
        .carry(Parameter.NUM_THREAD, to::numThread)
        .carry(Parameter.TEMPERATURE, to::temperature)
        .carry(Parameter.REPEAT_PENALTY, to::repeatPenalty)
        .carry(Parameter.TOP_P, to::topP)
        .carry(Parameter.MIN_P, to::minP)
        .carry(Parameter.TYPICAL_P, to::typicalP)
        .carry(Parameter.USE_MMAP, to::useMmap)
        .carry(Parameter.STOP, to::stopSequences)
        .reportLeftOver(leftOver);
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
    return Handover.messages(spec).stream()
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
