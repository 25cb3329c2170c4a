package dev.modelfile.ollama;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.Dialect;
import dev.modelfile.Message;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A model as {@code /api/show} describes it. The Modelfile in that reply does not always read back,
 * so it serves only for what no other member has.
 */
final class ServerModel {
  private static final Pattern PATH_LINE = Pattern.compile("(?m)^(FROM|ADAPTER|DRAFT) (.+)$");
  private static final Pattern BUILT_IN_LINE = Pattern.compile("\\G\"*\\n(RENDERER|PARSER) (.+)");
  private static final Pattern GO_ESCAPE =
      Pattern.compile(
          "\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|U(000\\p{XDigit}{5}|0010\\p{XDigit}{4})|(.))");

  private final JsonNode json;
  private final Map<String, List<String>> paths = new HashMap<>();
  private final Map<String, String> texts = new TreeMap<>();
  private final Map<String, List<String>> parameters = new TreeMap<>();

  ServerModel(JsonNode json) {
    this.json = json;
    readModelfile(json.path("modelfile").asText());
    for (String name : List.of("template", "system", "license", "renderer", "parser", "requires")) {
      if (!json.path(name).asText("").isEmpty()) {
        texts.put(name, json.path(name).asText());
      }
    }
    json.path("parameters")
        .asText("")
        .lines()
        .map(line -> line.split(" +", 2))
        .filter(words -> words.length == 2)
        .forEach(
            words ->
                parameters
                    .computeIfAbsent(words[0], unused -> new ArrayList<>())
                    .add(unquote(words[1])));
  }

  /** Steps over the template and the system text, which may have any line inside them. */
  private void readModelfile(String modelfile) {
    int template = modelfile.indexOf("\nTEMPLATE ");
    int headEnd = template < 0 ? modelfile.length() : template;
    PATH_LINE
        .matcher(modelfile)
        .region(0, headEnd)
        .results()
        .forEach(
            line ->
                paths
                    .computeIfAbsent(
                        line.group(1).toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
                    .add(line.group(2)));
    int at = headEnd;
    for (String keyword : List.of("TEMPLATE", "SYSTEM")) {
      String text = json.path(keyword.toLowerCase(Locale.ROOT)).asText("");
      int line = modelfile.indexOf("\n" + keyword + " ", at);
      if (!text.isEmpty() && line >= 0) {
        at = Math.max(modelfile.indexOf(text, line + keyword.length() + 2), line) + text.length();
      }
    }
    BUILT_IN_LINE
        .matcher(modelfile.substring(Math.min(at, modelfile.length())))
        .results()
        .forEach(line -> texts.put(line.group(1).toLowerCase(Locale.ROOT), line.group(2)));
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

  /** Returns the server's own paths for {@code from}, {@code adapter} or {@code draft}. */
  List<String> paths(String instruction) {
    return paths.getOrDefault(instruction, List.of());
  }

  /** Returns the digests in those paths. */
  List<String> digests(String instruction) {
    return paths(instruction).stream()
        .map(path -> path.replaceFirst(".*sha256-", "sha256:"))
        .toList();
  }

  Map<String, String> texts() {
    return texts;
  }

  Map<String, List<String>> parameters() {
    return parameters;
  }

  String parent() {
    return json.path("details").path("parent_model").asText("");
  }

  List<Message> messages() {
    return json.path("messages").isEmpty()
        ? List.of()
        : ChatJson.read(OllamaJson.MAPPER.createObjectNode().set("messages", json.get("messages")))
            .messages();
  }

  ModelSpec toSpec() {
    String sources =
        paths("from").stream()
            .map(path -> "FROM \"\"\"" + path + "\"\"\"\n")
            .collect(Collectors.joining());
    ModelSpec.Builder spec =
        Modelfiles.reader()
            .dialect(Dialect.OLLAMA)
            .suppress("unknown-parameter")
            .parse(sources)
            .toBuilder();
    paths("adapter").forEach(spec::adapter);
    paths("draft").forEach(spec::draft);
    Map<String, Consumer<String>> setters =
        Map.of(
            "template",
            spec::template,
            "system",
            spec::system,
            "license",
            spec::license,
            "renderer",
            spec::renderer,
            "parser",
            spec::parser,
            "requires",
            spec::requires);
    texts.forEach((name, text) -> requireNonNull(setters.get(name)).accept(text));
    parameters.forEach((name, values) -> values.forEach(value -> spec.parameter(name, value)));
    messages().forEach(message -> spec.message(message.role(), message.content()));
    return spec.build();
  }
}
