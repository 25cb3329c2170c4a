package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the model that a FROM names, whether from {@code ollama.lock}, a server or local
 * weights. Any fact may be unknown, and is then empty; a check that needs it stays silent.
 *
 * <pre>{@code
 * BaseModel base = Modelfiles.reader().lock(Path.of("ollama.lock")).load(file).base().orElseThrow();
 * OptionalInt window = base.contextLength();
 * }</pre>
 */
public final class BaseModel {
  /** The {@link #template()} of a model that is known to have none, as a server shows it. */
  public static final String NO_TEMPLATE = "{{ .Prompt }}";

  private final String name;
  private final boolean local;
  private final String digest;
  private final String format;
  private final String architecture;
  private final int contextLength;
  private final String template;
  private final String chatTemplate;
  private final String renderer;
  private final String parser;
  private final String system;
  private final List<Message> messages;
  private final Map<String, Object> parameters;
  private final Map<String, Object> samplingDefaults;
  private final Set<String> capabilities;
  private final Set<String> specialTokens;
  private final List<String> endTokens;
  private final String addedBos;

  private BaseModel(Builder builder) {
    this.name = builder.name;
    this.local = builder.local;
    this.digest = builder.digest;
    this.format = builder.format;
    this.architecture = builder.architecture;
    this.contextLength = builder.contextLength;
    this.template = builder.template;
    this.chatTemplate = builder.chatTemplate;
    this.renderer = builder.renderer;
    this.parser = builder.parser;
    this.system = builder.system;
    this.messages = builder.messages;
    this.parameters = Collections.unmodifiableMap(new TreeMap<>(builder.parameters));
    this.samplingDefaults = builder.samplingDefaults;
    this.capabilities = Collections.unmodifiableSet(new TreeSet<>(builder.capabilities));
    this.specialTokens = Collections.unmodifiableSet(new TreeSet<>(builder.specialTokens));
    this.endTokens = List.copyOf(new TreeSet<>(builder.endTokens));
    this.addedBos = builder.addedBos;
  }

  /** Starts a base of which only the name is known. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the model's name, or the path of local weights. */
  public String name() {
    return name;
  }

  /** Returns whether it is weights on this machine, and not a model on a server. */
  public boolean isLocal() {
    return local;
  }

  /** Returns the digest of its manifest, which changes whenever its tag moves to another model. */
  public Optional<String> digest() {
    return known(digest);
  }

  /**
   * Returns {@code gguf}, {@code safetensors}, or {@code remote} for a model that another server
   * runs.
   */
  public Optional<String> format() {
    return known(format);
  }

  /** Returns the family, such as {@code llama}. */
  public Optional<String> architecture() {
    return known(architecture);
  }

  /** Returns the longest context that it was made for, in tokens. */
  public OptionalInt contextLength() {
    return contextLength > 0 ? OptionalInt.of(contextLength) : OptionalInt.empty();
  }

  /** Returns its Go template, which is {@link #NO_TEMPLATE} if it has none. */
  public Optional<String> template() {
    return known(template);
  }

  /** Returns the Jinja template inside its weights. A server shows that only while it is in use. */
  public Optional<String> chatTemplate() {
    return known(chatTemplate);
  }

  /** Returns its RENDERER. */
  public Optional<String> renderer() {
    return known(renderer);
  }

  /** Returns its PARSER. */
  public Optional<String> parser() {
    return known(parser);
  }

  /** Returns its system prompt. */
  public Optional<String> system() {
    return known(system);
  }

  /** Returns its example messages. */
  public List<Message> messages() {
    return messages;
  }

  /**
   * Returns its parameters by Ollama's names: each an Integer, Double, Boolean, String or, for
   * {@code stop}, List of String.
   */
  public Map<String, Object> parameters() {
    return parameters;
  }

  /**
   * Returns the values that its weights recommend, in the form of {@link #parameters()}. From
   * 0.33.3, Ollama uses them where no parameter is set.
   */
  public Map<String, Object> samplingDefaults() {
    return samplingDefaults;
  }

  /** Returns what the server says that it can do, by Ollama's names, such as {@code tools}. */
  public Set<String> capabilities() {
    return capabilities;
  }

  /**
   * Returns the markers in its vocabulary, such as {@code <|im_start|>}. Long numbered runs of
   * reserved ones are left out.
   */
  public Set<String> specialTokens() {
    return specialTokens;
  }

  /** Returns the tokens that its weights name as the end of a reply. */
  public List<String> endTokens() {
    return endTokens;
  }

  /** Returns the token that its tokenizer puts before every prompt, if it adds one. */
  public Optional<String> addedBos() {
    return known(addedBos);
  }

  private static Optional<String> known(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BaseModel that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(
        name,
        local,
        digest,
        format,
        architecture,
        contextLength,
        template,
        chatTemplate,
        renderer,
        parser,
        system,
        messages,
        parameters,
        samplingDefaults,
        capabilities,
        specialTokens,
        endTokens,
        addedBos);
  }

  @Override
  public String toString() {
    return "BaseModel[" + name + (digest.isEmpty() ? "" : " " + digest) + "]";
  }

  /** Builds a {@link BaseModel}. Empty text, an empty collection and 0 all mean "not known". */
  public static final class Builder {
    private final String name;
    private final Map<String, Object> parameters = new TreeMap<>();
    private Map<String, Object> samplingDefaults = Map.of();
    private boolean local;
    private String digest = "";
    private String format = "";
    private String architecture = "";
    private int contextLength;
    private String template = "";
    private String chatTemplate = "";
    private String renderer = "";
    private String parser = "";
    private String system = "";
    private List<Message> messages = List.of();
    private List<String> capabilities = List.of();
    private List<String> specialTokens = List.of();
    private List<String> endTokens = List.of();
    private String addedBos = "";

    private Builder(String name) {
      this.name = requireNonNull(name, "name");
    }

    /** Sets {@link BaseModel#isLocal()}. */
    public Builder local(boolean local) {
      this.local = local;
      return this;
    }

    /** Sets {@link BaseModel#digest()}. */
    public Builder digest(String digest) {
      this.digest = requireNonNull(digest, "digest");
      return this;
    }

    /** Sets {@link BaseModel#format()}. */
    public Builder format(String format) {
      this.format = requireNonNull(format, "format");
      return this;
    }

    /** Sets {@link BaseModel#architecture()}. */
    public Builder architecture(String architecture) {
      this.architecture = requireNonNull(architecture, "architecture");
      return this;
    }

    /** Sets {@link BaseModel#contextLength()}. */
    public Builder contextLength(int contextLength) {
      this.contextLength = Math.max(contextLength, 0);
      return this;
    }

    /** Sets {@link BaseModel#template()}. */
    public Builder template(String template) {
      this.template = requireNonNull(template, "template");
      return this;
    }

    /** Sets {@link BaseModel#chatTemplate()}. */
    public Builder chatTemplate(String chatTemplate) {
      this.chatTemplate = requireNonNull(chatTemplate, "chatTemplate");
      return this;
    }

    /** Sets {@link BaseModel#renderer()}. */
    public Builder renderer(String renderer) {
      this.renderer = requireNonNull(renderer, "renderer");
      return this;
    }

    /** Sets {@link BaseModel#parser()}. */
    public Builder parser(String parser) {
      this.parser = requireNonNull(parser, "parser");
      return this;
    }

    /** Sets {@link BaseModel#system()}. */
    public Builder system(String system) {
      this.system = requireNonNull(system, "system");
      return this;
    }

    /** Sets {@link BaseModel#messages()}. Only each one's role and content are kept. */
    public Builder messages(List<Message> messages) {
      List<Message> plain = new ArrayList<>();
      for (Message message : messages) {
        plain.add(Message.of(message.role(), message.content()));
      }
      this.messages = List.copyOf(plain);
      return this;
    }

    /**
     * Sets one of {@link BaseModel#parameters()}. A number becomes the type that the parameter has.
     *
     * @throws IllegalArgumentException if the value is of no type that the parameter can have
     */
    public Builder parameter(String name, Object value) {
      Object typed = typed(Parameter.named(name).orElse(null), value);
      if (typed == null) {
        throw new IllegalArgumentException("the parameter " + name + " cannot be " + value);
      }
      if (typed.equals(List.of())) {
        parameters.remove(name);
      } else {
        parameters.put(name, typed);
      }
      return this;
    }

    private static @Nullable Object typed(@Nullable Parameter<?> parameter, Object value) {
      Object typed = value;
      if (value instanceof Number number) {
        // By way of its text, so that 0.1f is 0.1.
        double exact = Double.parseDouble(number.toString());
        if (!Double.isFinite(exact)) {
          return null;
        }
        if (parameter != null && parameter.type() == Integer.class) {
          return (int) exact;
        }
        typed = parameter == null && value instanceof Integer ? value : (Object) exact;
      } else if (value instanceof List<?> items && Parameter.STOP.equals(parameter)) {
        List<String> stops = new ArrayList<>();
        for (Object item : items) {
          stops.add(String.valueOf(item));
        }
        return List.copyOf(stops);
      }
      boolean fits =
          parameter == null
              ? typed instanceof Number || typed instanceof Boolean || typed instanceof String
              : parameter.type().isInstance(typed);
      return fits ? typed : null;
    }

    /**
     * Sets {@link BaseModel#samplingDefaults()}.
     *
     * @throws IllegalArgumentException as {@link #parameter} does
     */
    public Builder samplingDefaults(Map<String, ?> defaults) {
      Builder typed = new Builder(name);
      defaults.forEach(typed::parameter);
      this.samplingDefaults = Collections.unmodifiableMap(typed.parameters);
      return this;
    }

    /** Sets {@link BaseModel#capabilities()}. */
    public Builder capabilities(Collection<String> capabilities) {
      this.capabilities = List.copyOf(capabilities);
      return this;
    }

    /** Sets {@link BaseModel#specialTokens()}. */
    public Builder specialTokens(Collection<String> specialTokens) {
      this.specialTokens = List.copyOf(specialTokens);
      return this;
    }

    /** Sets {@link BaseModel#endTokens()}. */
    public Builder endTokens(Collection<String> endTokens) {
      this.endTokens = List.copyOf(endTokens);
      return this;
    }

    /** Sets {@link BaseModel#addedBos()}. */
    public Builder addedBos(String addedBos) {
      this.addedBos = requireNonNull(addedBos, "addedBos");
      return this;
    }

    /** Returns the base. */
    public BaseModel build() {
      return new BaseModel(this);
    }
  }
}
