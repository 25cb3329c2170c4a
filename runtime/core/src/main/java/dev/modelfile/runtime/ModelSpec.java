package dev.modelfile.runtime;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.Requirements;
import dev.modelfile.runtime.internal.prompt.BaseRules;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.Values;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  private final Values values;
  private volatile @Nullable PromptTemplate templateInUse;

  ModelSpec(Model model) {
    this.model = model;
    this.values = model.values();
  }

  /** Returns the name of the base model, or the path of the first weights. */
  public String from() {
    return values.sources().get(0);
  }

  /** Returns every FROM in effect. Only the OLLAMA dialect allows more than one. */
  public List<String> sources() {
    return values.sources();
  }

  /** Returns the name in its {@code # modelfile: name} comment. */
  public Optional<String> name() {
    return Optional.ofNullable(model.name());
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

  /**
   * Returns the names in the CAPABILITY lines. {@link #effective()} has all that the model can do.
   */
  public List<String> declaredCapabilities() {
    return values.capabilities();
  }

  /** Returns a parameter's value. */
  public <T> Optional<T> get(Parameter<T> parameter) {
    return values.get(parameter);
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
   * Returns every value that is set, as plain text, numbers, lists and maps for a JSON library or a
   * log. The keys are the instructions in lower case, the parameters' names, and {@code messages},
   * a list of maps with {@code role} and {@code content}. {@code from} is the first FROM. {@link
   * ModelBuilder#override(Map)} takes such a map.
   */
  public Map<String, Object> toMap() {
    return values.toMap();
  }

  /**
   * Returns what is known of the base: from the lock, or from local weights that the reader was
   * asked to check.
   */
  public Optional<BaseModel> base() {
    return Optional.ofNullable(model.base());
  }

  /** Returns the model that Ollama makes of this Modelfile and its base. */
  public EffectiveModel effective() {
    return new EffectiveModel(model.effective());
  }

  /**
   * Returns this spec with its relative paths starting from a folder, as a generated one needs.
   * {@link #checkAgainst} then opens the weights there, and takes a missing file for an error.
   */
  public ModelSpec inFolder(Path folder) {
    Options options =
        model.options().withDirectory(folder.toAbsolutePath()).withFiles(FileCheck.REQUIRED);
    return new ModelSpec(model.withOptions(options));
  }

  /**
   * Runs the checks again for another version of Ollama. Positions stay those of the file that it
   * was read from.
   *
   * @throws IllegalArgumentException if it is not a version
   */
  public Report checkAgainst(String ollama) {
    return Report.of(Analysis.again(model, model.options().target().withVersion(ollama)));
  }

  /**
   * Like {@link #checkAgainst(String)}, with a base in place of the lock's, such as the one that a
   * server has now.
   */
  public Report checkAgainst(String ollama, BaseModel base) {
    return Report.of(
        Analysis.again(
            model,
            model.options().target().withVersion(ollama).withBase(requireNonNull(base, "base"))));
  }

  /**
   * Returns this spec if it sets all these values.
   *
   * @param names instructions in lower case, parameters, or {@code messages}
   * @throws ModelfileException naming each one that it lacks
   */
  public ModelSpec require(String... names) {
    List<Diagnostic> missing = new ArrayList<>();
    for (String name : names) {
      if (!model.origins().containsKey(name)) {
        missing.add(Requirements.missing(model, name));
      }
    }
    if (!missing.isEmpty()) {
      throw new ModelfileException(missing);
    }
    return this;
  }

  /**
   * Returns what Ollama infers from this Modelfile's own TEMPLATE alone. To learn what the model
   * can do, ask {@link EffectiveModel#capabilities()}.
   */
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
   * Returns the prompt that Ollama would send to the model. The template, the system prompt and the
   * examples are the Modelfile's own, or else those of its {@link #base()}.
   *
   * @throws TemplateException if the template fails, or if only a server knows the prompt: a
   *     RENDERER or the weights' Jinja builds it, or the base's template is not known
   */
  public String render(Chat chat) {
    return renderConversation(chat, model.effective().conversation(chat));
  }

  String renderConversation(Chat chat, List<Message> conversation) {
    Effective effective = model.effective();
    boolean isBare = !chat.prompt().isEmpty() && effective.lacksTemplate();
    if (chat.isRaw() || !chat.template().isEmpty() || isBare) {
      return PromptTemplate.DEFAULT.render(chat, conversation, effective.habits());
    }
    return templateInUse(effective).render(chat, conversation, effective.habits());
  }

  private PromptTemplate templateInUse(Effective effective) {
    PromptTemplate known = templateInUse;
    if (known == null) {
      Program template = effective.template();
      if (template == null) {
        throw onlyTheServerKnows(effective);
      }
      Span span =
          effective.isOwn(Keyword.TEMPLATE.id())
              ? model.origin(Keyword.TEMPLATE.id()).valueSpan()
              : Source.exact("the template of " + from(), template.source())
                  .span(0, template.source().length());
      known = new PromptTemplate(template, span);
      templateInUse = known;
    }
    return known;
  }

  private TemplateException onlyTheServerKnows(Effective effective) {
    boolean hasOwnRenderer = effective.isOwn(Keyword.RENDERER.id());
    Span span = model.origin((hasOwnRenderer ? Keyword.RENDERER : Keyword.FROM).id()).valueSpan();
    String fix = "Ask a server for it, with OllamaClient.render or 'modelfile render --model'.";
    String why = "what builds it for this base is not known offline";
    if (effective.promptSource() == PromptSource.RENDERER) {
      why = (hasOwnRenderer ? "this" : "this base's") + " RENDERER makes the prompt, inside Ollama";
    } else if (effective.promptSource() == PromptSource.JINJA) {
      why = "the Jinja template in this base's weights makes the prompt, inside Ollama";
    } else if (effective.mayLoseToUnseenJinja()) {
      why = "the weights may hold a Jinja template that Ollama prefers to the Go one";
      fix = effective.needsNewerDescription() ? BaseRules.LOCK_AGAIN + " Or: " + fix : fix;
    } else if (effective.lacksTemplate()) {
      why = "with no template, a chat gets the ChatML that is built into Ollama's runner";
    } else if (effective.base() == null) {
      why = "there is no TEMPLATE, and the base model's is not known offline";
      fix =
          "The Modelfile needs a TEMPLATE, or a lock that has its base ('modelfile lock'). Or: "
              + fix;
    }
    return new TemplateException(span, "only the server knows this prompt: " + why, fix);
  }

  /** Like {@link #render(Chat)}, with a template in place of this Modelfile's. */
  public String render(Chat chat, PromptTemplate template) {
    Effective effective = model.effective();
    return template.render(
        chat, effective.conversation(chat), effective.habitsWith(template.capabilities()));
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
      useOptions(options().withDialect(dialect));
      return this;
    }

    /** Silences more warnings, as {@link ModelfileReader#suppress} does. */
    public Builder suppress(String... codes) {
      useOptions(options().suppressing(List.of(codes)));
      return this;
    }

    /** Sets the version of Ollama, as {@link ModelfileReader#ollama} does. */
    public Builder ollama(String version) {
      useOptions(options().withTarget(options().target().withVersion(version)));
      return this;
    }

    /** Reads a lock, as {@link ModelfileReader#lock} does. */
    public Builder lock(Path file) {
      useOptions(ModelfileReader.withLock(options(), file));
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
