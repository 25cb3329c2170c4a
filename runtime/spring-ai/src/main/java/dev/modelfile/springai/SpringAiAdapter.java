package dev.modelfile.springai;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.adapter.Handover;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.Message;
import org.springframework.ai.chat.messages.SystemMessage;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.ai.ollama.api.OllamaChatOptions;

/**
 * Turns a spec into Spring AI's Ollama options and messages.
 *
 * <pre>{@code
 * List<Message> messages = new ArrayList<>(SpringAiAdapter.messages(spec));
 * messages.add(new UserMessage("Where is my order?"));
 * ChatResponse answer = chatModel.call(new Prompt(messages, SpringAiAdapter.options(spec).build()));
 * }</pre>
 */
public final class SpringAiAdapter {
  private SpringAiAdapter() {}

  /** Like {@link #options(ModelSpec, Consumer)}, logging a warning for each value left over. */
  public static OllamaChatOptions.Builder options(ModelSpec spec) {
    return options(spec, Handover.logging(SpringAiAdapter.class));
  }

  /**
   * Returns a builder with the spec's parameters, and its FROM as the model's name.
   *
   * @param leftOver given the name of each value that Spring AI cannot send, such as {@code
   *     TEMPLATE}
   */
  public static OllamaChatOptions.Builder options(ModelSpec spec, Consumer<String> leftOver) {
    OllamaChatOptions.Builder to = OllamaChatOptions.builder();
    new Handover(spec)
        .modelName(to::model)
        .carry(Parameter.NUM_CTX, to::numCtx)
        .carry(Parameter.REPEAT_LAST_N, to::repeatLastN)
        .carry(Parameter.SEED, to::seed)
        .carry(Parameter.NUM_PREDICT, to::numPredict)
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
        .carry(Parameter.TYPICAL_P, value -> to.typicalP(value.floatValue()))
        .carry(Parameter.PRESENCE_PENALTY, to::presencePenalty)
        .carry(Parameter.FREQUENCY_PENALTY, to::frequencyPenalty)
        .carry(Parameter.USE_MMAP, to::useMMap)
        .carry(Parameter.STOP, to::stop)
        .reportLeftOver(leftOver);
    return to;
  }

  /**
   * Returns the system prompt and then the examples, to put before a chat with the base model. A
   * model that was created from the spec has them already.
   */
  public static List<Message> messages(ModelSpec spec) {
    return Handover.messages(spec).stream()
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
