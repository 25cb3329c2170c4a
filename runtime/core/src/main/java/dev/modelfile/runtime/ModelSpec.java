package dev.modelfile.runtime;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.check.Expectations;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.ModelNames;
import dev.modelfile.runtime.internal.check.Options;
import dev.modelfile.runtime.internal.check.Settings;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Conversation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile that has no error. Two specs are equal when their values are, whatever their comments
 * and layout.
 *
 * <pre>{@code
 * ModelSpec spec = Modelfiles.load(Path.of("Modelfile"));
 * double temperature = spec.get(Parameter.TEMPERATURE).orElse(0.8);
 * String prompt = spec.render(Chat.builder().user("Hi").build());
 * Files.writeString(Path.of("cold.Modelfile"), spec.toBuilder().temperature(0).build().toString());
 * }</pre>
 */
public final class ModelSpec {
  private final Model model;
  private final Settings values;
  private final @Nullable PromptTemplate template;

  ModelSpec(Model model) {
    this.model = model;
    this.values = model.values();
    this.template =
        model.template() == null
            ? null
            : new PromptTemplate(model.template(), model.origin(Keyword.TEMPLATE.id()).valueSpan());
  }

  /** Returns the name of the base model, or the path of the first weights. */
  public String from() {
    return values.sources().get(0);
  }

  /** Returns every FROM in effect. Only the OLLAMA dialect allows more than one. */
  public List<String> sources() {
    return values.sources();
  }

  /** Returns the system prompt. */
  public Optional<String> system() {
    return values.text(Keyword.SYSTEM);
  }

  /** Returns the text of the prompt template. */
  public Optional<String> template() {
    return values.text(Keyword.TEMPLATE);
  }

  /** Returns the path of the LoRA adapter. */
  public Optional<String> adapter() {
    return values.text(Keyword.ADAPTER);
  }

  /** Returns the path of the draft model. */
  public Optional<String> draft() {
    return values.text(Keyword.DRAFT);
  }

  /** Returns the licences, joined with line breaks. */
  public Optional<String> license() {
    return values.text(Keyword.LICENSE);
  }

  /** Returns every LICENSE. Only the OLLAMA dialect allows more than one. */
  public List<String> licenses() {
    return values.licenses();
  }

  /** Returns the built-in renderer that makes the prompt in place of a template. */
  public Optional<String> renderer() {
    return values.text(Keyword.RENDERER);
  }

  /** Returns the built-in parser of replies. */
  public Optional<String> parser() {
    return values.text(Keyword.PARSER);
  }

  /** Returns the oldest Ollama version that will do, without a leading {@code v}. */
  public Optional<String> requires() {
    return values.text(Keyword.REQUIRES);
  }

  /** Returns the examples that come before every chat. */
  public List<Message> messages() {
    return values.messages();
  }

  /** Returns a parameter's value. */
  @SuppressWarnings("unchecked") // The checks store each parameter as its own type.
  public <T> Optional<T> get(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.parameters().get(parameter.name()));
  }

  /**
   * Returns a parameter by its name, such as one that this library does not know and {@code
   * suppress} let through.
   *
   * @param type {@code Integer}, {@code Long}, {@code Float}, {@code Double}, {@code Boolean}, one
   *     of their primitives, or {@code String}
   * @throws ModelfileException if its text cannot be read as that type
   * @throws IllegalArgumentException for any other type, or if there are several stops
   */
  @SuppressWarnings("unchecked") // T is the box of a primitive type, which Class.cast refuses.
  public <T> Optional<T> get(String name, Class<T> type) {
    Object value = values.parameters().get(name);
    return value == null
        ? Optional.empty()
        : Optional.of((T) ParameterCast.cast(model.origin(name), value, type));
  }

  /**
   * Returns the parameters by Ollama's names: each an Integer, Double, Boolean or List of String.
   */
  public Map<String, Object> parameters() {
    return values.parameters();
  }

  /**
   * Returns this spec if it sets all these values.
   *
   * @param names instructions in lower case, parameters, or {@code messages}
   * @throws ModelfileException naming each one that it lacks
   */
  public ModelSpec require(String... names) {
    List<Diagnostic> missing =
        Stream.of(names)
            .filter(name -> !model.origins().containsKey(name))
            .map(name -> Expectations.missing(model, name))
            .toList();
    if (!missing.isEmpty()) {
      throw new ModelfileException(missing);
    }
    return this;
  }

  /** Returns what Ollama infers from this Modelfile's own TEMPLATE; nothing if it has none. */
  public Set<Capability> capabilities() {
    return model.capabilities();
  }

  /** Returns the folder that a loaded file lay in, where its relative paths start. */
  public Optional<Path> directory() {
    return Optional.ofNullable(model.options().directory());
  }

  /**
   * Reads the metadata of the local weights that FROM names, if they are on this machine.
   *
   * @throws java.io.UncheckedIOException if they are there, but damaged or unreadable
   */
  public Optional<Weights> weights() {
    return ModelNames.find(from(), model.options().directory()).map(Weights::read);
  }

  /** Suggests an identifier from FROM, with the weights' architecture if they can be read. */
  public Mir suggestMir() {
    return MirSuggestion.of(from(), model.options().directory());
  }

  /**
   * Returns the prompt that Ollama would send to the model, with SYSTEM, the MESSAGEs and the
   * default for thinking added as the server adds them.
   *
   * @throws TemplateException if the template fails, or if a RENDERER or the lack of a TEMPLATE
   *     means that only the server knows the prompt
   */
  public String render(Chat chat) {
    if (template == null || !model.rendersItself()) {
      boolean hasRenderer = !values.textOrEmpty(Keyword.RENDERER).isEmpty();
      throw new TemplateException(
          model.origin((hasRenderer ? Keyword.RENDERER : Keyword.FROM).id()).valueSpan(),
          hasRenderer
              ? "this RENDERER makes the prompt, inside Ollama"
              : "there is no TEMPLATE, and the base model's is not known offline",
          "Give the Modelfile a TEMPLATE and no RENDERER, or pass a template to render.");
    }
    return render(chat, template);
  }

  /** Like {@link #render(Chat)}, with a template in place of this Modelfile's. */
  public String render(Chat chat, PromptTemplate template) {
    List<Message> messages =
        Conversation.of(chat, values.textOrEmpty(Keyword.SYSTEM), values.messages());
    return template.render(chat, messages, template.capabilities().contains(Capability.THINKING));
  }

  /** Returns a builder that starts from this Modelfile, its comments and its reader's options. */
  public Builder toBuilder() {
    return new Builder(model.instructions(), model.options());
  }

  Model model() {
    return model;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelSpec that && values.asWritten().equals(that.values.asWritten());
  }

  @Override
  public int hashCode() {
    return values.asWritten().hashCode();
  }

  /**
   * Returns Modelfile text that keeps comments and order, and that Ollama reads to the same values.
   */
  @Override
  public String toString() {
    return model.text();
  }

  /** Builds a {@link ModelSpec}. Get one from {@link Modelfiles#builder} or {@link #toBuilder}. */
  public static final class Builder extends ModelBuilder<Builder> {
    Builder(List<Instruction> start, Options options) {
      super(start, options);
    }

    /** Sets how much to accept. */
    public Builder dialect(Dialect dialect) {
      changeOptions(options -> options.withDialect(dialect));
      return this;
    }

    /** Silences more warnings, as {@link ModelfileReader#suppress} does. */
    public Builder suppress(String... codes) {
      changeOptions(options -> options.suppressing(List.of(codes)));
      return this;
    }

    /**
     * Runs the reader's checks, and returns the warnings too. Lines are those of the written text.
     */
    public Report check() {
      return report();
    }

    /**
     * Runs the reader's checks, and returns the spec.
     *
     * @throws ModelfileException with every error
     */
    public ModelSpec build() {
      return buildSpec();
    }
  }
}
