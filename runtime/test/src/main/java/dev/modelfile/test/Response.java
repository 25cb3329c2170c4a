package dev.modelfile.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The answer to a request. */
record Response(int status, String contentType, List<String> chunks) {
  private static final String JSON = "application/json; charset=utf-8";

  static Response of(JsonNode body) {
    return new Response(200, JSON, List.of(body.toString()));
  }

  static Response text(int status, String text) {
    return new Response(
        status, "text/plain; charset=utf-8", text.isEmpty() ? List.of() : List.of(text));
  }

  static Response error(int status, String error) {
    return new Response(status, JSON, List.of(object().put("error", error).toString()));
  }

  static Response stream(List<ObjectNode> events) {
    return new Response(
        200, "application/x-ndjson", events.stream().map(event -> event + "\n").toList());
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
