package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Origin;
import dev.modelfile.Parameter;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Conversation;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The model that Ollama makes of a Modelfile, its base and its own version. The checks, {@code
 * render}, {@code diff} and the adapters all ask here what is inherited, what the model can do, and
 * who builds the prompt. Immutable.
 */
public final class Effective {
  private final Inheritance inheritance;
  private final @Nullable BaseModel base;
  private final OllamaVersion version;
  private final @Nullable Program baseTemplate;
  private final @Nullable Program template;
  private final PromptSource promptSource;
  private final Set<String> capabilities;
  private final ServerHabits habits;

  /**
   * Works the model out.
   *
   * @param own the Modelfile's values, by their key in {@code ModelSpec.toMap()}
   * @param ownTemplate its TEMPLATE, unless that is absent or does not parse
   * @param baseSeenOn the server that described the base, which shows Jinja only if it can use it
   */
  public Effective(
      Map<String, Object> own,
      @Nullable Program ownTemplate,
      @Nullable BaseModel base,
      OllamaVersion baseSeenOn,
      OllamaVersion version) {
    this.inheritance = new Inheritance(own, base, version);
    this.base = base;
    this.version = version;
    // A later server may have functions that we lack, so a template that does not parse is only
    // unknown.
    this.baseTemplate = base == null ? null : Program.orNull(base.template().orElse(""));
    this.template = isOwn(Keyword.TEMPLATE.id()) ? ownTemplate : baseTemplate;
    this.promptSource = findPromptSource(baseSeenOn);
    this.capabilities = Collections.unmodifiableSet(findCapabilities());
    this.habits =
        new ServerHabits(
            capabilities.contains(BuiltIns.THINKING), version.has(Feature.TOOL_PRINTS_AS_STRUCT));
  }

  private PromptSource findPromptSource(OllamaVersion baseSeenOn) {
    if (!text(Keyword.RENDERER).isEmpty()) {
      return PromptSource.RENDERER;
    }
    if (hasFormat("remote")) {
      return PromptSource.UNKNOWN;
    }
    boolean hasGoTemplate = !text(Keyword.TEMPLATE).isEmpty();
    boolean runsWithMlx =
        hasFormat("safetensors") && !(isLocal() && version.has(Feature.CONVERTS_SAFETENSORS));
    if (version.has(Feature.JINJA) && !hasParser() && !runsWithMlx) {
      if (!jinja().isEmpty()
          && (!hasGoTemplate || (template != null && Jinja.winsOver(jinja(), template)))) {
        return PromptSource.JINJA;
      }
      if (!hasGoTemplate && !isLocal() && !baseSeenOn.has(Feature.JINJA)) {
        return PromptSource.UNKNOWN;
      }
    }
    return template == null ? PromptSource.UNKNOWN : PromptSource.TEMPLATE;
  }

  private Set<String> findCapabilities() {
    Set<String> all = new TreeSet<>(strings(Keyword.CAPABILITY.id()));
    if (base != null && !base.capabilities().isEmpty()) {
      Set<String> inherited = new TreeSet<>(base.capabilities());
      if (!isOwn(Keyword.TEMPLATE.id()) && !isOwn(Keyword.PARSER.id())) {
        all.addAll(inherited);
        return all;
      }
      // What the base had from its template or parser must be earned again. The rest, such as
      // vision, stays.
      if (hasNoUnknownParser()) {
        inherited.removeAll(capabilitiesOf(baseTemplate));
        inherited.removeAll(Jinja.capabilities(jinja()));
        inherited.removeAll(BuiltIns.capabilitiesOfParser(base.parser().orElse("")));
      }
      all.addAll(inherited);
    }
    all.addAll(
        promptSource == PromptSource.JINJA
            ? Jinja.capabilities(jinja())
            : capabilitiesOf(template));
    all.addAll(BuiltIns.capabilitiesOfParser(parser()));
    return all;
  }

  static Set<String> capabilitiesOf(@Nullable Program template) {
    Set<String> names = new TreeSet<>();
    if (template != null) {
      for (Capability capability : template.capabilities()) {
        names.add(BuiltIns.nameOf(capability));
      }
    }
    return names;
  }

  /** Returns every value, by its key in {@code ModelSpec.toMap()}. */
  public Map<String, Object> values() {
    return Collections.unmodifiableMap(inheritance.values());
  }

  /** Returns where a value comes from, or null if it is not set. */
  public @Nullable Origin origin(String key) {
    return inheritance.origin(key);
  }

  public boolean isOwn(String key) {
    return origin(key) == Origin.MODELFILE;
  }

  /** Returns the value of an instruction, or empty text. */
  public String text(Keyword keyword) {
    return inheritance.values().get(keyword.id()) instanceof String text ? text : "";
  }

  public List<String> stops() {
    return strings(Parameter.STOP.name());
  }

  @SuppressWarnings("unchecked") // The only list under this key is one of messages.
  public List<Message> messages() {
    return inheritance.values().get(Instruction.MESSAGES) instanceof List<?> list
        ? (List<Message>) list
        : List.of();
  }

  @SuppressWarnings("unchecked") // Every other list is one of text.
  private List<String> strings(String key) {
    return inheritance.values().get(key) instanceof List<?> list ? (List<String>) list : List.of();
  }

  public @Nullable BaseModel base() {
    return base;
  }

  public OllamaVersion version() {
    return version;
  }

  public PromptSource promptSource() {
    return promptSource;
  }

  /** Returns the Go template, if that is what builds the prompt. */
  public @Nullable Program template() {
    return promptSource == PromptSource.TEMPLATE ? template : null;
  }

  /** Returns the base's Go template, if it has one that parses. */
  public @Nullable Program baseTemplate() {
    return baseTemplate == null || baseTemplate.source().equals(BaseModel.NO_TEMPLATE)
        ? null
        : baseTemplate;
  }

  /** Returns the weights' Jinja template, or empty text. */
  public String jinja() {
    return base == null ? "" : base.chatTemplate().orElse("");
  }

  /** Whether it is known to have no template from anywhere, so that it gets the bare prompt. */
  public boolean lacksTemplate() {
    return promptSource == PromptSource.TEMPLATE && text(Keyword.TEMPLATE).isEmpty();
  }

  /** Returns the capabilities that it is known to have, by Ollama's names. */
  public Set<String> capabilities() {
    return capabilities;
  }

  /** Whether it is known to lack tools, insert or thinking. */
  public boolean lacks(String capability) {
    boolean isKnown =
        base == null
            ? promptSource == PromptSource.TEMPLATE && !hasParser()
            : hasNoUnknownParser()
                && (promptSource != PromptSource.UNKNOWN || !base.capabilities().isEmpty());
    return isKnown && !capabilities.contains(capability);
  }

  /**
   * Whether code inside Ollama reads the reply, in place of tags that it learns from the template.
   */
  public boolean hasParser() {
    return !parser().isEmpty();
  }

  /** Whether it has a parser that may split the thinking from a reply. */
  public boolean mayParseThinking() {
    // Mistral's parser knows that family's think tags, though it does not turn thinking on.
    return hasParser()
        && (!hasNoUnknownParser()
            || parser().equals("ministral")
            || BuiltIns.capabilitiesOfParser(parser()).contains(BuiltIns.THINKING));
  }

  private String parser() {
    String written = text(Keyword.PARSER);
    return written.isEmpty() && isGptOss() ? "harmony" : written;
  }

  private boolean isGptOss() {
    String source = text(Keyword.TEMPLATE);
    String architecture = architecture();
    boolean mayBeGptOss =
        architecture.isEmpty() || architecture.equals("gptoss") || architecture.equals("gpt-oss");
    return mayBeGptOss && source.contains("<|start|>") && source.contains("<|end|>");
  }

  /** A parser of a later server may grant anything. */
  private boolean hasNoUnknownParser() {
    return !hasParser() || BuiltIns.PARSERS.contains(parser());
  }

  /**
   * Returns the tokens that end a reply with no stop: those that the weights name, and those of its
   * markers that do so by name.
   */
  public List<String> endTokens() {
    Set<String> all = new LinkedHashSet<>();
    if (base != null) {
      all.addAll(base.endTokens());
      for (String token : base.specialTokens()) {
        if (BuiltIns.endsAReply(token)) {
          all.add(token);
        }
      }
    }
    return List.copyOf(all);
  }

  /** Whether a reply is known to run on past a marker, unless that is a stop. */
  public boolean runsPast(String marker) {
    return base != null
        && !base.endTokens().isEmpty()
        && !base.endTokens().contains(marker)
        && !BuiltIns.endsAReply(marker);
  }

  /** Returns the messages that the template sees for a request. */
  public List<Message> conversation(Chat chat) {
    List<Message> all = Conversation.of(chat, text(Keyword.SYSTEM), messages());
    boolean dropsOldThinking = chat.prompt().isEmpty() && architecture().equals("qwen3");
    return dropsOldThinking ? Conversation.withoutOldThinking(all) : all;
  }

  /** Returns how this server runs the model's template. */
  public ServerHabits habits() {
    return habits;
  }

  /**
   * Returns how it would run another template, which has these capabilities, in place of the
   * model's.
   */
  public ServerHabits habitsWith(Set<Capability> ofTemplate) {
    boolean thinks =
        ofTemplate.contains(Capability.THINKING)
            || BuiltIns.capabilitiesOfParser(parser()).contains(BuiltIns.THINKING);
    return new ServerHabits(thinks, habits().printsToolAsStruct());
  }

  private String architecture() {
    return base == null ? "" : base.architecture().orElse("");
  }

  private boolean isLocal() {
    return base != null && base.isLocal();
  }

  private boolean hasFormat(String format) {
    return base != null && base.format().orElse("").equals(format);
  }
}
