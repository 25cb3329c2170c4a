package dev.modelfile.runtime.internal.adapter;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.check.ModelNames;
import dev.modelfile.runtime.internal.template.render.Conversation;
import java.lang.System.Logger.Level;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Hands a spec's values to a framework one by one, and reports those that are left over. */
public final class Handover {
  private final ModelSpec spec;
  private final Set<String> leftOver = new LinkedHashSet<>();

  public Handover(ModelSpec spec) {
    this.spec = spec;
    leftOver.addAll(spec.parameters().keySet());
    // These shape the model or its prompt on the server, and a chat request has no place for them.
    spec.template().ifPresent(set -> leftOver.add("TEMPLATE"));
    spec.adapter().ifPresent(set -> leftOver.add("ADAPTER"));
    spec.draft().ifPresent(set -> leftOver.add("DRAFT"));
    spec.renderer().ifPresent(set -> leftOver.add("RENDERER"));
    spec.parser().ifPresent(set -> leftOver.add("PARSER"));
  }

  /** Returns a listener that logs a warning for each value left over. */
  public static Consumer<String> logging(Class<?> adapter) {
    return name ->
        System.getLogger(adapter.getName())
            .log(
                Level.WARNING,
                name
                    + " cannot travel in a chat request. It applies only if the model was created"
                    + " from this Modelfile, as OllamaClient.ensure does.");
  }

  /**
   * Returns the system prompt and then the examples, as the server would put them before a chat.
   */
  public static List<Message> messages(ModelSpec spec) {
    return Conversation.of(Chat.builder().build(), spec.system().orElse(""), spec.messages());
  }

  /** Gives FROM as the model's name, unless it is a path. */
  public Handover modelName(Consumer<String> setter) {
    if (ModelNames.looksLikePath(spec.from())) {
      leftOver.add("FROM");
    } else {
      setter.accept(spec.from());
    }
    return this;
  }

  public <T> Handover carry(Parameter<T> parameter, Consumer<T> setter) {
    spec.get(parameter).ifPresent(setter);
    leftOver.remove(parameter.name());
    return this;
  }

  public void reportLeftOver(Consumer<String> listener) {
    leftOver.forEach(listener);
  }
}
