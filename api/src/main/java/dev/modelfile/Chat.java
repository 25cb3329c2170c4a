package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request to a model: what a prompt template is rendered from.
 *
 * <pre>{@code
 * Chat chat = Chat.builder().system("Be brief.").user("Weather in Oslo?").tool(weather).build();
 * Chat code = Chat.builder().prompt("int add(int a, int b) {").suffix("}").build();
 * }</pre>
 */
public final class Chat {
  private final List<Message> messages;
  private final List<Tool> tools;
  private final Optional<Boolean> think;
  private final String thinkLevel;
  private final String prompt;
  private final String suffix;
  private final boolean raw;
  private final String template;

  /** Null for the system's, whose time zone is slow to load and seldom needed. */
  private final @Nullable Clock clock;

  private Chat(Builder builder) {
    this.messages = List.copyOf(builder.messages);
    this.tools = List.copyOf(builder.tools);
    this.think = builder.think;
    this.thinkLevel = builder.thinkLevel;
    this.prompt = builder.prompt;
    this.suffix = builder.suffix;
    this.raw = builder.raw;
    this.template = builder.template;
    this.clock = builder.clock;
  }

  /** Starts an empty chat. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the messages, oldest first. */
  public List<Message> messages() {
    return messages;
  }

  /** Returns the tools that the model may call. */
  public List<Tool> tools() {
    return tools;
  }

  /** Returns whether the model should think, if the request says. */
  public Optional<Boolean> think() {
    return think;
  }

  /** Returns how hard the model should think, or empty text if the request names no level. */
  public String thinkLevel() {
    return thinkLevel;
  }

  /** Returns the prompt of a generate request, or empty text. */
  public String prompt() {
    return prompt;
  }

  /** Returns the text after the gap to fill, or empty text. */
  public String suffix() {
    return suffix;
  }

  /** Returns whether the prompt goes to the model as it is, through no template. */
  public boolean isRaw() {
    return raw;
  }

  /**
   * Returns the Go template that this generate request uses in place of the model's, or empty text.
   */
  public String template() {
    return template;
  }

  /** Returns the clock behind a template's {@code currentDate} and {@code yesterdayDate}. */
  public Clock clock() {
    return clock == null ? Clock.system(ZoneId.systemDefault()) : clock;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chat that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(messages, tools, think, thinkLevel, prompt, suffix, raw, template, clock());
  }

  @Override
  public String toString() {
    return "Chat"
        + messages
        + (tools.isEmpty() ? "" : " tools=" + tools)
        + (prompt.isEmpty() ? "" : " prompt=" + prompt)
        + (suffix.isEmpty() ? "" : " suffix=" + suffix);
  }

  /** Builds a {@link Chat}. Messages and tools are added in order; other values replace. */
  public static final class Builder {
    private final List<Message> messages = new ArrayList<>();
    private final List<Tool> tools = new ArrayList<>();
    private Optional<Boolean> think = Optional.empty();
    private String thinkLevel = "";
    private String prompt = "";
    private String suffix = "";
    private boolean raw;
    private String template = "";
    private @Nullable Clock clock;

    private Builder() {}

    /** Adds instructions to the model. As the first message, they replace a spec's SYSTEM. */
    public Builder system(String content) {
      return message(Message.system(content));
    }

    /** Adds a message from the user. */
    public Builder user(String content) {
      return message(Message.user(content));
    }

    /** Adds a reply from the model. */
    public Builder assistant(String content) {
      return message(Message.assistant(content));
    }

    /** Adds any message. */
    public Builder message(Message message) {
      messages.add(requireNonNull(message, "message"));
      return this;
    }

    /** Offers the model a tool. */
    public Builder tool(Tool tool) {
      tools.add(requireNonNull(tool, "tool"));
      return this;
    }

    /** Turns thinking on or off. */
    public Builder think(boolean think) {
      this.think = Optional.of(think);
      this.thinkLevel = "";
      return this;
    }

    /** Turns thinking on at a level such as {@code low}, {@code medium} or {@code high}. */
    public Builder think(String level) {
      this.think = Optional.of(true);
      this.thinkLevel = requireNonNull(level, "level");
      return this;
    }

    /** Makes this a generate request, whose prompt follows any messages as the user's. */
    public Builder prompt(String prompt) {
      this.prompt = requireNonNull(prompt, "prompt");
      return this;
    }

    /** Asks for the text between the prompt and this suffix. */
    public Builder suffix(String suffix) {
      this.suffix = requireNonNull(suffix, "suffix");
      return this;
    }

    /** Sends the {@link #prompt} to the model as it is, through no template. */
    public Builder raw(boolean raw) {
      this.raw = raw;
      return this;
    }

    /** Renders the {@link #prompt} with this Go template, in place of the model's. */
    public Builder template(String template) {
      this.template = requireNonNull(template, "template");
      return this;
    }

    /** Sets where a template's dates come from, in place of the system clock. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock, "clock");
      return this;
    }

    /**
     * Returns the chat.
     *
     * @throws IllegalArgumentException if it mixes {@code raw} or {@code template} with what Ollama
     *     refuses or ignores beside them
     */
    public Chat build() {
      if (raw && (!messages.isEmpty() || !template.isEmpty())) {
        throw new IllegalArgumentException(
            "a raw request is only a prompt. Remove its system text, messages and template, or turn"
                + " raw off.");
      }
      if (!template.isEmpty() && prompt.isEmpty()) {
        throw new IllegalArgumentException(
            "only a generate request can have a template. Give it a prompt, or remove the"
                + " template.");
      }
      return new Chat(this);
    }
  }
}
