package dev.modelfile.runtime.internal.shared.request;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Conversation;
import java.lang.System.Logger.Level;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * For the adapters: copies a spec's values into a framework's chat request, and reports those that
 * have no place there.
 */
public final class RequestValues {
  /** These shape the model or its prompt, and a chat request has no place for them. */
  private static final List<Keyword> ONLY_ON_THE_SERVER =
      List.of(
          Keyword.TEMPLATE,
          Keyword.ADAPTER,
          Keyword.DRAFT,
          Keyword.RENDERER,
          Keyword.PARSER,
          Keyword.CAPABILITY);

  private final ModelSpec spec;
  private final @Nullable String modelName;
  private final Consumer<String> listener;
  private final Set<String> leftOver = new LinkedHashSet<>();

  private RequestValues(ModelSpec spec, @Nullable String modelName, Consumer<String> listener) {
    this.spec = requireNonNull(spec, "spec");
    this.modelName = modelName;
    this.listener = listener;
  }

  /** For a model that was created from the spec. The server has what a request cannot carry. */
  public static RequestValues forCreatedModel(String name, ModelSpec spec) {
    return new RequestValues(spec, requireNonNull(name, "name"), onTheServer -> {});
  }

  /** For the model that FROM names. The listener hears of each value that this model will lack. */
  public static RequestValues forBase(ModelSpec spec, Consumer<String> listener) {
    boolean isLocal = ModelNames.looksLikePath(spec.from());
    RequestValues values = new RequestValues(spec, isLocal ? null : spec.from(), listener);
    Set<String> leftOver = values.leftOver;
    leftOver.addAll(spec.parameters().keySet());
    Set<String> keys = spec.toMap().keySet();
    for (Keyword keyword : ONLY_ON_THE_SERVER) {
      if (keys.contains(keyword.id())) {
        leftOver.add(keyword.name());
      }
    }
    if (isLocal) {
      leftOver.add("FROM");
    }
    return values;
  }

  /** Returns a listener that logs a warning for each value left over. */
  public static Consumer<String> logging(Class<?> adapter) {
    return name ->
        System.getLogger(adapter.getName())
            .log(
                Level.WARNING,
                name
                    + " cannot travel in a chat request. Create the model with"
                    + " OllamaClient.ensure(name, spec), and give that name and the spec to "
                    + adapter.getSimpleName()
                    + ".");
  }

  /**
   * Returns the system prompt and then the examples, as the server would put them before a chat.
   * Inherited ones are left out, since the server adds those itself.
   */
  public static List<Message> messages(ModelSpec spec) {
    return Conversation.of(Chat.builder().build(), spec.system().orElse(""), spec.messages());
  }

  /** Gives the model's name, unless FROM is a path and so there is none. */
  public RequestValues modelName(Consumer<? super String> setter) {
    if (modelName != null) {
      setter.accept(modelName);
    }
    return this;
  }

  /** Gives a parameter's value, if the spec sets it. */
  public <T> RequestValues carry(Parameter<T> parameter, Consumer<? super T> setter) {
    try {
      spec.get(parameter).ifPresent(setter);
      leftOver.remove(parameter.name());
    } catch (NoSuchMethodError olderFramework) {
      // It stays among the values that are left over.
    }
    return this;
  }

  /**
   * Gives the stops, and inherited ones too where they are known, for a framework that would
   * otherwise send an empty list.
   */
  public RequestValues effectiveStops(Consumer<List<String>> setter) {
    List<String> stops = Specs.effectiveOf(spec).stops();
    if (!stops.isEmpty()) {
      setter.accept(stops);
    }
    leftOver.remove(Parameter.STOP.name());
    return this;
  }

  /** Tells the listener of each value that was not carried. */
  public void reportLeftOver() {
    leftOver.forEach(listener);
  }
}
