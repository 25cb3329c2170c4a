package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A member of a chat request, which knows its own path for the sake of error messages. */
public final class ChatJson {
  private final JsonNode node;
  private final String path;

  private ChatJson(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /**
   * Reads the body of {@code /api/chat} or {@code /api/generate}.
   *
   * @throws IllegalArgumentException naming the place or the member at fault
   */
  public static Chat read(String json) {
    String text = json.startsWith("\uFEFF") ? json.substring(1) : json;
    try {
      return read(Json.parse(text));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(Characters.visible(whyNotJson(text, e)), e);
    }
  }

  /** Jackson's own message would advise turning on one of its features. */
  private static String whyNotJson(String text, JsonProcessingException failure) {
    JsonLocation place = failure.getLocation();
    if (place == null || place.getCharOffset() < 0) {
      return "the request is nested too deeply, or one value in it is too long";
    }
    int at = (int) Math.min(place.getCharOffset(), text.length());
    String near = text.substring(Math.max(0, at - 15), Math.min(text.length(), at + 15)).strip();
    return "the request is not JSON at line "
        + place.getLineNr()
        + ", column "
        + place.getColumnNr()
        + ", near "
        + Characters.quoted(near)
        + ". Write one object, with double quotes, every bracket closed, no comments and no comma"
        + " before a closing bracket.";
  }

  static Chat read(JsonNode body) {
    ChatJson request = new ChatJson(body, "request");
    if (!body.isObject()
        || (request.get("messages").node.isMissingNode()
            && request.get("prompt").node.isMissingNode())) {
      throw request.invalid("must be an object with messages, or with a prompt");
    }
    Chat.Builder chat = Chat.builder();
    List<ChatJson> messages = request.get("messages").elements();
    if (messages.isEmpty()) {
      request.refuseImages();
      String system = request.get("system").text();
      if (!system.isEmpty()) {
        chat.system(system);
      }
      chat.prompt(request.get("prompt").text())
          .suffix(request.get("suffix").text())
          .template(request.get("template").text())
          .raw(
              request.get("raw").is(JsonNodeType.BOOLEAN)
                  && request.get("raw").node.booleanValue());
    }
    messages.forEach(message -> chat.message(message.message()));
    request.get("tools").elements().forEach(tool -> chat.tool(tool.tool()));
    ChatJson think = request.get("think");
    if (think.node.isTextual()) {
      chat.think(think.text());
    } else if (think.is(JsonNodeType.BOOLEAN)) {
      chat.think(think.node.booleanValue());
    }
    return chat.build();
  }

  private Message message() {
    refuseImages();
    String id = get("role").text().toLowerCase(Locale.ROOT);
    Role role =
        Stream.of(Role.values())
            .filter(known -> known.id().equals(id))
            .findFirst()
            .orElseThrow(() -> get("role").invalid("must be system, user, assistant or tool"));
    String content = get("content").text();
    return (role == Role.TOOL
            ? Message.tool(get("tool_name").text(), content)
            : Message.of(role, content))
        .withThinking(get("thinking").text())
        .withToolCalls(
            get("tool_calls").elements().stream().map(ChatJson::call).toArray(ToolCall[]::new))
        .withToolCallId(get("tool_call_id").text());
  }

  private ToolCall call() {
    ChatJson function = get("function");
    ChatJson index = function.get("index");
    return ToolCall.of(function.get("name").text(), function.get("arguments").object())
        .withId(get("id").text())
        .withIndex(index.is(JsonNodeType.NUMBER) ? index.node.intValue() : 0);
  }

  private Tool tool() {
    ChatJson function = get("function");
    return Tool.builder(function.get("name").text())
        .type(get("type").text())
        .description(function.get("description").text())
        .schema(function.get("parameters").asSchema().object())
        .build();
  }

  private void refuseImages() {
    if (!get("images").elements().isEmpty()) {
      throw get("images")
          .invalid(
              "cannot be rendered, since only the server knows their place in a prompt; remove"
                  + " them");
    }
  }

  private ChatJson get(String name) {
    return new ChatJson(
        is(JsonNodeType.OBJECT) ? Json.member(node, name) : node, path + "." + name);
  }

  /** Spells the keys of a schema as Ollama does. The names of its properties stay as they are. */
  private ChatJson asSchema() {
    if (!node.isObject()) {
      return this;
    }
    ObjectNode schema = Json.object();
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      String key =
          member.getKey().equalsIgnoreCase("anyOf")
              ? "anyOf"
              : member.getKey().toLowerCase(Locale.ROOT);
      JsonNode value = member.getValue().deepCopy();
      if (key.equals("properties") && value instanceof ObjectNode properties) {
        properties
            .properties()
            .forEach(
                property ->
                    property.setValue(new ChatJson(property.getValue(), path).asSchema().node));
      } else if (key.equals("anyOf") && value instanceof ArrayNode choices) {
        for (int i = 0; i < choices.size(); i++) {
          choices.set(i, new ChatJson(choices.get(i), path).asSchema().node);
        }
      }
      schema.set(key, value);
    }
    return new ChatJson(schema, path);
  }

  private String text() {
    return is(JsonNodeType.STRING) ? node.textValue() : "";
  }

  private List<ChatJson> elements() {
    return IntStream.range(0, is(JsonNodeType.ARRAY) ? node.size() : 0)
        .mapToObj(i -> new ChatJson(node.get(i), path + "[" + i + "]"))
        .toList();
  }

  private Map<String, @Nullable Object> object() {
    return is(JsonNodeType.OBJECT) ? Json.plainMembers(node) : Map.of();
  }

  /** Returns false if the member is absent or null, and fails if it has another type. */
  private boolean is(JsonNodeType type) {
    if (node.getNodeType() != type && !node.isMissingNode() && !node.isNull()) {
      throw invalid(
          ("must be a JSON " + type + ", not " + node.getNodeType())
              .toLowerCase(Locale.ROOT)
              .replace("json", "JSON"));
    }
    return node.getNodeType() == type;
  }

  private IllegalArgumentException invalid(String problem) {
    return new IllegalArgumentException(path + " " + problem);
  }
}
