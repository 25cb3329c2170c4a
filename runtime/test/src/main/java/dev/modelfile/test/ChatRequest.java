package dev.modelfile.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.Parameter;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.internal.shared.model.Effective;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The body of a chat or generate request. */
final class ChatRequest {
  private static final List<String> OF_CHAT = List.of("messages", "tools", "think");
  private static final List<String> OF_GENERATE =
      List.of("prompt", "suffix", "system", "template", "raw", "think");

  private final Request request;
  private final boolean isGenerate;
  private final Chat chat;
  private final boolean hasImages;

  ChatRequest(Request request, boolean isGenerate) {
    this.request = request;
    this.isGenerate = isGenerate;
    // Each route ignores the other's members.
    ObjectNode json = request.json().deepCopy().retain(isGenerate ? OF_GENERATE : OF_CHAT);
    boolean foundImages = isGenerate && !request.get("images", JsonNodeType.ARRAY).isEmpty();
    for (JsonNode message : json.path("messages")) {
      if (message instanceof ObjectNode members && members.has("images")) {
        foundImages |= !members.remove("images").isEmpty();
      }
    }
    this.hasImages = foundImages;
    json.putIfAbsent("prompt", json.textNode(""));
    try {
      this.chat = OllamaJson.chat(json.toString());
    } catch (IllegalArgumentException e) {
      throw new Refused(400, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the chat without its images. */
  Chat chat() {
    return chat;
  }

  boolean hasImages() {
    return hasImages;
  }

  /** Whether it asks nothing, which is how a client loads a model. */
  boolean onlyLoads() {
    return chat.prompt().isEmpty() && (isGenerate || chat.messages().isEmpty());
  }

  /**
   * Lays its options over a model's. As in Ollama, an option that is unknown or null is ignored.
   */
  Map<String, Object> optionsOver(Effective model) {
    Map<String, Object> options = new TreeMap<>(model.samplingDefaults());
    options.putAll(model.values().parameters());
    for (Map.Entry<String, JsonNode> option :
        request.get("options", JsonNodeType.OBJECT).properties()) {
      Optional<Parameter<?>> known = Parameter.named(option.getKey());
      if (known.isPresent() && !option.getValue().isNull()) {
        options.put(option.getKey(), typed(known.get(), option.getValue()));
      }
    }
    return options;
  }

  private static Object typed(Parameter<?> parameter, JsonNode value) {
    Class<?> type = parameter.type();
    if (type == Integer.class && value.isNumber()) {
      return value.intValue();
    } else if (type == Double.class && value.isNumber()) {
      // Ollama keeps 32 bits. By way of its text, a client's 0.2f stays 0.2.
      return Double.valueOf(Float.toString(value.floatValue()));
    } else if (type == Boolean.class && value.isBoolean()) {
      return value.booleanValue();
    } else if (type == List.class
        && value.isArray()
        && value.valueStream().allMatch(JsonNode::isTextual)) {
      return value.valueStream().map(JsonNode::textValue).toList();
    }
    String wanted =
        Map.of(Integer.class, "integer", Double.class, "float32", Boolean.class, "boolean")
            .getOrDefault(type, "array");
    throw new Refused(500, "option \"" + parameter.name() + "\" must be of type " + wanted);
  }
}
