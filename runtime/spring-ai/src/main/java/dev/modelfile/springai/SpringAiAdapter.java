package dev.modelfile.springai;

import dev.modelfile.Parameter;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.bridge.Release;
import dev.modelfile.runtime.internal.shared.request.RequestValues;
import dev.modelfile.springai.internal.RuledModels;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.Message;
import org.springframework.ai.chat.messages.SystemMessage;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.ai.ollama.OllamaChatModel;
import org.springframework.ai.ollama.api.OllamaChatOptions;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Turns a spec into Spring AI's Ollama options and messages, on Spring AI 1.1 and 2.0.
 *
 * <pre>{@code
 * ChatRules rules = ChatRules.of("support", spec).pinnedOn(ollama);
 * String answer = SpringAiAdapter.chatModel(rules, ollamaChatModel).call("Where is my order?");
 * }</pre>
 */
public final class SpringAiAdapter {
  static {
    try {
      Release.require("modelfile-spring-ai", Release.VERSION);
    } catch (NoClassDefFoundError e) {
      throw new LinkageError("modelfile-spring-ai" + Release.TOO_OLD, e);
    }
  }

  private SpringAiAdapter() {}

  /**
   * Returns a copy of a chat model whose calls and streams follow these rules, with the spec's
   * parameters over its options. It keeps the original's server, retries and observation.
   *
   * @throws IllegalArgumentException if the original is a mock or a proxy
   */
  public static OllamaChatModel chatModel(ChatRules rules, OllamaChatModel original) {
    OllamaChatModel copy =
        RuledModels.copy(original, rules, options(rules.name(), rules.spec()).build());
    if (copy == null) {
      throw new IllegalArgumentException(
          "the chat rules cannot reach the HTTP clients of "
              + original.getClass().getName()
              + ". Pass a model from OllamaChatModel.builder(), and not a mock or a proxy.");
    }
    return copy;
  }

  /**
   * Returns a builder for the model that was created from the spec under this name. Options alone
   * bring no chat rules.
   */
  public static OllamaChatOptions.Builder options(String name, ModelSpec spec) {
    return options(RequestValues.forCreatedModel(name, spec));
  }

  /** Like {@link #options(ModelSpec, Consumer)}, logging a warning for each value left over. */
  public static OllamaChatOptions.Builder options(ModelSpec spec) {
    return options(spec, RequestValues.logging(SpringAiAdapter.class));
  }

  /**
   * Returns a builder with the spec's parameters, and its FROM as the model's name.
   *
   * @param leftOver given the name of each value that Spring AI cannot send, such as {@code
   *     TEMPLATE}
   */
  public static OllamaChatOptions.Builder options(ModelSpec spec, Consumer<String> leftOver) {
    return options(RequestValues.forBase(spec, leftOver));
  }

  private static OllamaChatOptions.Builder options(RequestValues values) {
    OllamaChatOptions.Builder to = OllamaChatOptions.builder();
    values
        .modelName(setter(to, "model"))
        .carry(Parameter.NUM_CTX, setter(to, "numCtx"))
        .carry(Parameter.REPEAT_LAST_N, setter(to, "repeatLastN"))
        .carry(Parameter.SEED, setter(to, "seed"))
        .carry(Parameter.NUM_PREDICT, setter(to, "numPredict"))
        .carry(Parameter.TOP_K, setter(to, "topK"))
        .carry(Parameter.NUM_KEEP, setter(to, "numKeep"))
        .carry(Parameter.NUM_BATCH, setter(to, "numBatch"))
        .carry(Parameter.NUM_GPU, setter(to, "numGPU"))
        .carry(Parameter.MAIN_GPU, setter(to, "mainGPU"))
        .carry(Parameter.NUM_THREAD, setter(to, "numThread"))
        .carry(Parameter.TEMPERATURE, setter(to, "temperature"))
        .carry(Parameter.REPEAT_PENALTY, setter(to, "repeatPenalty"))
        .carry(Parameter.TOP_P, setter(to, "topP"))
        .carry(Parameter.MIN_P, setter(to, "minP"))
        .carry(Parameter.TYPICAL_P, value -> setter(to, "typicalP").accept(value.floatValue()))
        .carry(Parameter.PRESENCE_PENALTY, setter(to, "presencePenalty"))
        .carry(Parameter.FREQUENCY_PENALTY, setter(to, "frequencyPenalty"))
        .carry(Parameter.USE_MMAP, setter(to, "useMMap"))
        .carry(Parameter.STOP, setter(to, "stop"))
        .reportLeftOver();
    return to;
  }

  /**
   * The setters have the same names in Spring AI 1.1 and 2.0 but other return types, so a compiled
   * call would link against only one of them.
   */
  private static Consumer<Object> setter(OllamaChatOptions.Builder builder, String name) {
    return value -> {
      Class<?> type = value instanceof List ? List.class : value.getClass();
      Method setter = ClassUtils.getMethod(OllamaChatOptions.Builder.class, name, type);
      ReflectionUtils.invokeMethod(setter, builder, value);
    };
  }

  /**
   * Returns the system prompt and then the examples, to put before a chat with the base model. A
   * model that was created from the spec has them already.
   */
  public static List<Message> messages(ModelSpec spec) {
    return RequestValues.messages(spec).stream()
        .<Message>map(
            message ->
                switch (message.role()) {
                  case SYSTEM -> new SystemMessage(message.content());
                  case USER -> new UserMessage(message.content());
                  case ASSISTANT -> new AssistantMessage(message.content());
                  case TOOL -> throw new AssertionError("A Modelfile has no tool messages");
                })
        .toList();
  }
}
