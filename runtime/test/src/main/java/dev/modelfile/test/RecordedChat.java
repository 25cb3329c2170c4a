package dev.modelfile.test;

import dev.modelfile.Message;
import dev.modelfile.Tool;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chat or a generate request, as the model would get it. */
public final class RecordedChat {
  private final String model;
  private final List<Message> messages;
  private final List<Tool> tools;
  private final Map<String, Object> options;
  private final Prompt prompt;

  /** Has the text, or else says why only a real server knows it. */
  record Prompt(@Nullable String text, String whyUnknown) {}

  RecordedChat(
      String model,
      List<Message> messages,
      List<Tool> tools,
      Map<String, Object> options,
      Prompt prompt) {
    this.model = model;
    this.messages = List.copyOf(messages);
    this.tools = tools;
    this.options = Collections.unmodifiableMap(options);
    this.prompt = prompt;
  }

  /**
   * Returns the name that the request gave, which is often a pinned one such as {@code
   * support:mf-3fa9c1d2e4b7}.
   */
  public String model() {
    return model;
  }

  /** Returns the messages after the server has added SYSTEM and the examples. */
  public List<Message> messages() {
    return messages;
  }

  /** Returns the tools that the request offered. */
  public List<Tool> tools() {
    return tools;
  }

  /**
   * Returns the request's options laid over the model's parameters, by Ollama's names: each an
   * Integer, Double, Boolean or List of String. Ollama's own defaults are not among them.
   */
  public Map<String, Object> options() {
    return options;
  }

  /**
   * Returns the text that the model would get.
   *
   * @throws IllegalStateException if only a real server knows it, as with a RENDERER, a Jinja
   *     template or an image. Test the {@link #messages()} then.
   */
  public String prompt() {
    if (prompt.text() == null) {
      throw new IllegalStateException(
          Characters.visible(
              "The prompt of "
                  + Characters.quoted(model)
                  + " cannot be shown, since "
                  + prompt.whyUnknown()
                  + ". Test lastChat().messages() instead, which has SYSTEM and the examples: "
                  + messages));
    }
    return prompt.text();
  }

  @Override
  public String toString() {
    return "RecordedChat[" + model + ", " + messages + ", " + options + "]";
  }
}
