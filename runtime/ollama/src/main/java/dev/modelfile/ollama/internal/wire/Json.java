package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** Jackson, as every part of the client uses it. */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  /** Returns a missing node for text that is not JSON. */
  public static JsonNode parseOrMissing(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException notJson) {
      return MAPPER.missingNode();
    }
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Turns text, numbers, lists and maps into JSON. */
  public static JsonNode of(@Nullable Object plain) {
    return MAPPER.valueToTree(plain);
  }

  public static String write(JsonNode json) {
    return json.toString();
  }
}
