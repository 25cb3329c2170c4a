package dev.modelfile.ollama.internal.wire;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.BaseModel;
import dev.modelfile.Dialect;
import dev.modelfile.Message;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.model.Values;
import dev.modelfile.runtime.internal.shared.model.WeightsBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model as {@code /api/show} describes it. */
public final class ServerModel {
  /** The instructions that can name files, in the order that a receipt lists them. */
  public static final List<String> LAYERS = List.of("from", "adapter", "draft");

  private static final Pattern BLOB_PATH = Pattern.compile(".*sha256[-:](\\w+)");
  private static final Pattern GO_ESCAPE =
      Pattern.compile(
          "\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|U(000\\p{XDigit}{5}|0010\\p{XDigit}{4})|(.))");

  private final String name;
  private final JsonNode json;
  private final ShownModelfile modelfile;

  private ServerModel(String name, JsonNode json) {
    this.name = name;
    this.json = json;
    this.modelfile =
        new ShownModelfile(
            member("modelfile"),
            Map.of(
                "TEMPLATE",
                member("template"),
                "SYSTEM",
                member("system"),
                "LICENSE",
                member("license")));
  }

  /** Returns null if the reply is not a model's. One from the cloud has no Modelfile. */
  static @Nullable ServerModel of(String name, JsonNode json) {
    return json.has("modelfile") || json.has("details") || json.has("model_info")
        ? new ServerModel(name, json)
        : null;
  }

  public String name() {
    return name;
  }

  private String member(String key) {
    return json.path(key).asText("");
  }

  /** Returns the Go template. The member of that name is the one in use, which may be Jinja. */
  private String template() {
    return modelfile
        .first("TEMPLATE")
        .orElse(member("template").contains("{%") ? BaseModel.NO_TEMPLATE : member("template"));
  }

  private String jinjaInUse() {
    boolean mayBeJinja =
        member("template_source").isEmpty() || promptSource() == PromptSource.JINJA;
    return mayBeJinja && !member("template").equals(template()) ? member("template") : "";
  }

  /** Returns what builds its prompt, which a server says outright from 0.40.7. */
  public PromptSource promptSource() {
    return switch (member("template_source")) {
      case "renderer", "renderer_parser" -> PromptSource.RENDERER;
      case "gguf_chat_template" -> PromptSource.JINJA;
      case "go_template", "parser", "harmony" -> PromptSource.TEMPLATE;
      case "" ->
          isRemote()
              ? PromptSource.UNKNOWN
              : !builtIn("RENDERER").isEmpty()
                  ? PromptSource.RENDERER
                  : jinjaInUse().isEmpty() ? PromptSource.TEMPLATE : PromptSource.JINJA;
      default -> PromptSource.UNKNOWN;
    };
  }

  /** Returns the RENDERER or PARSER, which a server before 0.40.7 shows only in its Modelfile. */
  private String builtIn(String keyword) {
    return modelfile.first(keyword).orElse(member(keyword.toLowerCase(Locale.ROOT)));
  }

  /** Whether both have the same TEMPLATE, RENDERER and PARSER. */
  public boolean buildsPromptsAs(ServerModel other) {
    return template().equals(other.template())
        && builtIn("RENDERER").equals(other.builtIn("RENDERER"))
        && builtIn("PARSER").equals(other.builtIn("PARSER"));
  }

  /** Describes all that it has. Its tokens are known only if the reply had the vocabulary. */
  public Base describe(String digest, OllamaVersion server) {
    Map<String, Object> typed = new TreeMap<>();
    parameters()
        .forEach((parameter, texts) -> typed.put(parameter, ValueText.typed(parameter, texts)));
    Map<String, Set<String>> layers = new TreeMap<>();
    for (String instruction : LAYERS) {
      layers.put(instruction, new TreeSet<>(digests(instruction)));
    }
    layers.values().removeIf(Set::isEmpty);
    BaseModel facts = toBase(digest);
    Values values =
        Values.of(facts).withShown(template(), member("license"), member("requires"), typed);
    return new Base(facts, server, values, layers);
  }

  /**
   * Returns the sorted digests of the layers for {@code from}, {@code adapter} or {@code draft}.
   * MLX and remote models show none.
   */
  public List<String> digests(String instruction) {
    return modelfile.all(instruction.toUpperCase(Locale.ROOT)).stream()
        .map(BLOB_PATH::matcher)
        .filter(Matcher::matches)
        .map(path -> "sha256:" + path.group(1))
        .sorted()
        .toList();
  }

  /** Returns the model that it was made from, or empty text if that was files or is not shown. */
  public String parent() {
    String parent = json.path("details").path("parent_model").asText("");
    return BLOB_PATH.matcher(parent).matches() ? "" : parent;
  }

  /** Returns its name on the server that really runs it, or empty text. */
  public String remoteName() {
    return member("remote_model");
  }

  public boolean isRemote() {
    return !member("remote_host").isEmpty() || modelfile.first("FROM").orElse("").isBlank();
  }

  public boolean hasMlxWeights() {
    return !isRemote() && digests("from").isEmpty();
  }

  /** Describes MLX weights, of which a server shows no digest. */
  public String shape() {
    return Stream.of("family", "parameter_size", "quantization_level")
        .map(key -> json.path("details").path(key).asText(""))
        .collect(Collectors.joining(" "));
  }

  public Set<String> capabilities() {
    Set<String> names = new TreeSet<>();
    json.path("capabilities").forEach(capability -> names.add(capability.asText()));
    return names;
  }

  private Map<String, List<String>> parameters() {
    Map<String, List<String>> parameters = new TreeMap<>();
    for (String line : member("parameters").split("\n", -1)) {
      String[] words = line.split(" +", 2);
      if (words.length == 2) {
        parameters.computeIfAbsent(words[0], unused -> new ArrayList<>()).add(unquote(words[1]));
      }
    }
    return parameters;
  }

  private static String unquote(String value) {
    if (value.length() < 2 || !value.startsWith("\"")) {
      return value;
    }
    return GO_ESCAPE
        .matcher(value.substring(1, value.length() - 1))
        .replaceAll(
            escape -> {
              String other = escape.group(4);
              if (other == null) {
                return Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group().substring(2), 16)));
              }
              int named = "abfnrtv".indexOf(other);
              return Matcher.quoteReplacement(
                  named < 0 ? other : "\007\b\f\n\r\t\013".substring(named, named + 1));
            });
  }

  private List<Message> messages() {
    return json.path("messages").isEmpty()
        ? List.of()
        : ChatJson.read(Json.object().set("messages", json.get("messages"))).messages();
  }

  /** Describes it as a base. Its tokens are known only if the reply had the vocabulary. */
  public BaseModel toBase(String digest) {
    JsonNode info = json.path("model_info");
    String architecture =
        info.path("general.architecture").asText(json.path("details").path("family").asText(""));
    // If it says that Jinja is in use but shows none, the Go template must not be taken for it.
    boolean hidesItsJinja = promptSource() == PromptSource.JINJA && jinjaInUse().isEmpty();
    BaseModel.Builder base =
        BaseModel.builder(ModelNames.key(name))
            .digest(digest)
            .format(isRemote() ? "remote" : json.path("details").path("format").asText(""))
            .architecture(architecture)
            .contextLength(info.path(architecture + ".context_length").asInt())
            .template(hidesItsJinja ? "" : template())
            .chatTemplate(jinjaInUse())
            .renderer(builtIn("RENDERER"))
            .parser(builtIn("PARSER"))
            .system(member("system"))
            .messages(messages())
            .capabilities(capabilities());
    parameters().forEach((parameter, texts) -> putParameter(base, parameter, texts));
    Map<String, Object> header = new HashMap<>();
    info.forEachEntry((key, value) -> header.put(key, requireNonNullElse(Json.plain(value), "")));
    WeightsBase.addHeader(base, header);
    return base.build();
  }

  private static void putParameter(BaseModel.Builder base, String parameter, List<String> texts) {
    try {
      base.parameter(parameter, ValueText.typed(parameter, texts));
    } catch (IllegalArgumentException wrongType) {
      // A server stores whatever it was sent. Such a value stays unknown.
    }
  }

  public ModelSpec toSpec() {
    String sources =
        (isRemote() ? List.of(name) : modelfile.all("FROM"))
            .stream().map(from -> "FROM \"\"\"" + from + "\"\"\"\n").collect(Collectors.joining());
    ModelSpec.Builder spec =
        Modelfiles.reader()
            .dialect(Dialect.OLLAMA)
            .suppress("unknown-parameter", "unknown-capability")
            .parse(sources)
            .toBuilder();
    modelfile.all("ADAPTER").forEach(spec::adapter);
    modelfile.all("DRAFT").forEach(spec::draft);
    modelfile.all("CAPABILITY").forEach(spec::capability);
    if (jinjaInUse().isEmpty() || !template().equals(BaseModel.NO_TEMPLATE)) {
      ifSet(template(), spec::template);
    }
    ifSet(member("system"), spec::system);
    ifSet(member("license"), spec::license);
    ifSet(builtIn("RENDERER"), spec::renderer);
    ifSet(builtIn("PARSER"), spec::parser);
    ifSet(member("requires"), spec::requires);
    parameters()
        .forEach((parameter, texts) -> texts.forEach(text -> spec.parameter(parameter, text)));
    messages().forEach(message -> spec.message(message.role(), message.content()));
    ModelSpec shown = spec.build();
    if (jinjaInUse().isEmpty()) {
      return shown;
    }
    // So that render knows that the Go template is not in use.
    BaseModel weights = BaseModel.builder(shown.from()).chatTemplate(jinjaInUse()).build();
    return shown.checkAgainst(shown.effective().ollama(), weights).spec().orElse(shown);
  }

  private static void ifSet(String text, Consumer<String> setter) {
    if (!text.isEmpty()) {
      setter.accept(text);
    }
  }
}
