package dev.modelfile.test;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;

/** The JSON body of a request. As in Ollama, a member's name may be in any letter case. */
record Request(ObjectNode json) {
  static final ObjectMapper MAPPER = new ObjectMapper();

  static Request read(InputStream body) throws IOException {
    JsonNode json;
    try {
      json = MAPPER.readTree(body.readAllBytes());
    } catch (JsonProcessingException e) {
      throw new Refused(400, "the request is not JSON: " + e.getOriginalMessage());
    }
    if (!json.isObject()) {
      throw new Refused(
          400, json.isMissingNode() ? "missing request body" : "the request must be a JSON object");
    }
    ObjectNode lowered = Response.object();
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      lowered.set(member.getKey().toLowerCase(Locale.ROOT), member.getValue());
    }
    return new Request(lowered);
  }

  /** Returns a member, or a missing node if it is absent or null. */
  JsonNode get(String name, JsonNodeType type) {
    if (!json.hasNonNull(name)) {
      return MissingNode.getInstance();
    } else if (json.get(name).getNodeType() != type) {
      throw new Refused(400, name + " must be a JSON " + type.name().toLowerCase(Locale.ROOT));
    }
    return json.get(name);
  }

  String text(String name) {
    return get(name, JsonNodeType.STRING).asText();
  }

  boolean flag(String name, boolean ifAbsent) {
    return get(name, JsonNodeType.BOOLEAN).asBoolean(ifAbsent);
  }

  /** Returns the model's name, which older clients send as "name". */
  String model() {
    String model = text("model").isEmpty() ? text("name") : text("model");
    if (model.isEmpty()) {
      throw new Refused(400, "model is required");
    }
    return model;
  }
}
