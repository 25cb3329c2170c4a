package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Origin;
import dev.modelfile.Parameter;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Conversation;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The model that Ollama makes of a Modelfile, its base and its own version. The checks, {@code
 * render}, {@code diff} and the adapters all ask here what is inherited, what the model can do, and
 * who builds the prompt. Immutable.
 */
public final class Effective {
  private final Values own;
  private final @Nullable Program ownTemplate;
  private final @Nullable Effective parent;
  private final Inheritance inheritance;
  private final @Nullable Base described;
  private final @Nullable BaseModel base;
  private final OllamaVersion version;
  private final @Nullable Program baseTemplate;
  private final @Nullable Program template;
  private final PromptChoice choice;
  private final Set<String> capabilities;
  private final ServerHabits habits;

  /**
   * Works the model out.
   *
   * @param ownTemplate the TEMPLATE among its own values, unless that is absent or does not parse
   * @param given its base, unless it has a parent
   * @param parent the project's own model that its FROM names; the parent's base is then its base
   */
  public Effective(
      Values own,
      @Nullable Program ownTemplate,
      @Nullable Base given,
      OllamaVersion version,
      @Nullable Effective parent) {
    this.own = own;
    this.ownTemplate = ownTemplate;
    this.parent = parent;
    this.described = parent == null ? given : parent.described;
    List<Values> ofParents = new ArrayList<>();
    for (Effective above = parent; above != null; above = above.parent) {
      ofParents.add(above.own);
    }
    this.inheritance = new Inheritance(own, ofParents, described, version);
    this.base = described == null ? null : described.facts();
    this.version = version;
    // A later server may have functions that we lack, so a template that does not parse is only
    // unknown.
    this.baseTemplate = base == null ? null : Program.orNull(base.template().orElse(""));
    this.template =
        isOwn(Keyword.TEMPLATE.id())
            ? ownTemplate
            : parent == null ? baseTemplate : parent.template;
    this.choice = choose();
    this.capabilities = Collections.unmodifiableSet(findCapabilities());
    this.habits =
        new ServerHabits(
            capabilities.contains(BuiltIns.THINKING), version.has(Feature.TOOL_PRINTS_AS_STRUCT));
  }

  /** Returns a model as a server shows it, with nothing left to inherit. */
  public static Effective shown(Base model) {
    Program template = Program.orNull(model.values().textOrEmpty(Keyword.TEMPLATE));
    Base rest = new Base(model.facts(), model.seenOn(), Values.NONE, model.layers());
    return new Effective(model.values(), template, rest, model.seenOn(), null);
  }

  /** Returns the same Modelfile over another base, or over one of which nothing is known. */
  public Effective over(@Nullable Base other) {
    return new Effective(own, ownTemplate, other, version, null);
  }

  private PromptChoice choose() {
    if (!text(Keyword.RENDERER).isEmpty()) {
      return PromptChoice.sure(PromptSource.RENDERER);
    }
    boolean hasGoTemplate = !text(Keyword.TEMPLATE).isEmpty();
    boolean runsWithMlx =
        hasFormat("safetensors") && !(isLocal() && version.has(Feature.CONVERTS_SAFETENSORS));
    if (hasFormat("remote") || (template == null && (hasGoTemplate || jinja().isEmpty()))) {
      return PromptChoice.sure(PromptSource.UNKNOWN);
    } else if (described != null && version.has(Feature.JINJA) && !hasParser() && !runsWithMlx) {
      return PromptChoice.between(
          hasGoTemplate ? template : null, !isWritten(Keyword.TEMPLATE), described, baseTemplate);
    }
    return PromptChoice.sure(template == null ? PromptSource.UNKNOWN : PromptSource.TEMPLATE);
  }

  private Set<String> findCapabilities() {
    Set<String> all = new TreeSet<>(base == null ? Set.of() : base.capabilities());
    if (all.isEmpty() || changesHowPromptsAreBuilt()) {
      // What the base had from its template or parser must be earned again. The rest, such as
      // vision, stays.
      if (base != null && hasNoUnknownParser()) {
        all.removeAll(BuiltIns.capabilitiesOf(baseTemplate));
        all.removeAll(Jinja.of(jinja()).capabilities());
        all.removeAll(BuiltIns.capabilitiesOfParser(base.parser().orElse("")));
      }
      Set<String> ofTemplate =
          promptSource() == PromptSource.JINJA
              ? Jinja.of(jinja()).capabilities()
              : BuiltIns.capabilitiesOf(template);
      for (Jinja rival : choice.mayLoseTo()) {
        ofTemplate.retainAll(rival.capabilities());
      }
      all.addAll(ofTemplate);
      all.addAll(BuiltIns.capabilitiesOfParser(parser()));
    }
    for (Effective model = this; model != null; model = model.parent) {
      all.addAll(model.own.capabilities());
    }
    return all;
  }

  private boolean changesHowPromptsAreBuilt() {
    return isWritten(Keyword.TEMPLATE) || isWritten(Keyword.PARSER) || isWritten(Keyword.RENDERER);
  }

  /** Whether the Modelfile or one of its parents sets an instruction. */
  private boolean isWritten(Keyword keyword) {
    return isOwn(keyword.id()) || (parent != null && parent.isWritten(keyword));
  }

  public Values values() {
    return inheritance.values();
  }

  /** Returns where each value comes from, by its key in {@code ModelSpec.toMap()}. */
  public Map<String, Origin> origins() {
    return inheritance.origins();
  }

  /**
   * Returns the values that the server takes from the weights at each request, as nothing sets
   * them.
   */
  public Map<String, Object> samplingDefaults() {
    Map<String, Object> defaults = new TreeMap<>();
    if (base != null && version.has(Feature.SAMPLING_DEFAULTS)) {
      defaults.putAll(base.samplingDefaults());
      defaults.keySet().removeAll(origins().keySet());
    }
    return defaults;
  }

  /** Returns the digests of the model's files, given those of the Modelfile's own. */
  public Map<String, Set<String>> layers(Map<String, Set<String>> ownLayers) {
    return Inheritance.layers(ownLayers, described == null ? Map.of() : described.layers());
  }

  /** Whether the model may have a value under this key that {@link #values} does not show. */
  public boolean mayInheritUnseen(String key) {
    if (base == null || hasFormat("remote")) {
      return !isOwn(key) || key.equals(Keyword.LICENSE.id());
    }
    // Given weights whose Jinja it recognises, a server attaches a Go template and its stops.
    boolean mayBeAttached = key.equals(Keyword.TEMPLATE.id()) || key.equals(Parameter.STOP.name());
    return mayBeAttached && !isOwn(key) && isLocal() && !jinja().isEmpty();
  }

  public boolean isOwn(String key) {
    return origins().get(key) == Origin.MODELFILE;
  }

  /** Returns the value of an instruction, or empty text. */
  public String text(Keyword keyword) {
    return values().textOrEmpty(keyword);
  }

  /** Returns the system prompt, or empty text. */
  public String system() {
    return text(Keyword.SYSTEM);
  }

  /**
   * Returns the tokens that a chat has room for, given the request's num_ctx or 0. It is 0 if the
   * server decides.
   */
  public int window(int ofRequest) {
    int asked = ofRequest > 0 ? ofRequest : values().get(Parameter.NUM_CTX).orElse(0);
    return Math.min(asked, base == null ? asked : base.contextLength().orElse(asked));
  }

  public List<String> stops() {
    return values().get(Parameter.STOP).orElse(List.of());
  }

  /** Returns the stops that the model would inherit if it had none of its own. */
  public List<String> stopsOfBase() {
    return parent != null
        ? parent.stops()
        : described == null ? List.of() : described.values().get(Parameter.STOP).orElse(List.of());
  }

  public List<Message> messages() {
    return values().messages();
  }

  public @Nullable BaseModel base() {
    return base;
  }

  /** Returns the base with the server that described it. */
  public @Nullable Base described() {
    return described;
  }

  public boolean hasParent() {
    return parent != null;
  }

  /** Describes this model as the base of another. Its digest is that of its own base. */
  public BaseModel asBase(String name) {
    BaseModel root = base == null ? BaseModel.builder(name).build() : base;
    BaseModel.Builder facts =
        BaseModel.builder(ModelNames.key(name))
            .digest(root.digest().orElse(""))
            .format(root.format().orElse(""))
            .architecture(architecture())
            .contextLength(root.contextLength().orElse(0))
            .template(template == null ? "" : template.source())
            .chatTemplate(jinja())
            .renderer(text(Keyword.RENDERER))
            .parser(text(Keyword.PARSER))
            .system(system())
            .messages(messages())
            .capabilities(capabilities)
            .samplingDefaults(root.samplingDefaults())
            .specialTokens(root.specialTokens())
            .endTokens(root.endTokens())
            .addedBos(root.addedBos().orElse(""));
    values().parameters().forEach(facts::parameter);
    return facts.build();
  }

  public OllamaVersion version() {
    return version;
  }

  public PromptSource promptSource() {
    return choice.source();
  }

  /** Returns the Go template, if that is sure to build the prompt. */
  public @Nullable Program template() {
    return promptSource() == PromptSource.TEMPLATE ? template : null;
  }

  /** Whether a Jinja template that no server has shown us may build the prompt. */
  public boolean mayLoseToUnseenJinja() {
    return !choice.mayLoseTo().isEmpty();
  }

  /** Whether the base was described by a server too old to show Jinja, and that leaves a doubt. */
  public boolean needsNewerDescription() {
    return mayLoseToUnseenJinja() && described != null && !described.seenOn().has(Feature.JINJA);
  }

  /** Returns those of the base's capabilities that the Go template lacks, used or not. */
  public List<Capability> lostByTemplate() {
    Set<String> inherited =
        parent != null ? parent.capabilities : base == null ? Set.of() : base.capabilities();
    List<Capability> lost = new ArrayList<>();
    for (Capability capability : Capability.values()) {
      String name = BuiltIns.nameOf(capability);
      if (inherited.contains(name)
          && hasNoUnknownParser()
          && !capabilities.contains(name)
          && !BuiltIns.capabilitiesOf(template).contains(name)) {
        lost.add(capability);
      }
    }
    return lost;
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

  /**
   * Whether it is known to have no template from anywhere. A generate request then gets the bare
   * prompt, and so does a chat if {@link #template} is not null.
   */
  public boolean lacksTemplate() {
    boolean isChosenByOthers =
        promptSource() == PromptSource.RENDERER
            || promptSource() == PromptSource.JINJA
            || hasFormat("remote");
    return template != null
        && text(Keyword.TEMPLATE).isEmpty()
        && !isChosenByOthers
        && !mayLoseToUnseenJinja();
  }

  /** Returns the capabilities that it is known to have, by Ollama's names. */
  public Set<String> capabilities() {
    return capabilities;
  }

  /** Whether it is known to lack tools, insert or thinking. */
  public boolean lacks(String capability) {
    for (Jinja rival : choice.mayLoseTo()) {
      if (rival.capabilities().contains(capability)
          || BuiltIns.capabilitiesOf(template).contains(capability)) {
        return false;
      }
    }
    boolean isKnown =
        base == null
            ? promptSource() == PromptSource.TEMPLATE && !hasParser()
            : hasNoUnknownParser()
                && (promptSource() != PromptSource.UNKNOWN
                    || lacksTemplate()
                    || !base.capabilities().isEmpty());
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
