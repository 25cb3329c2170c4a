package dev.modelfile.ollama;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A stub that gives the recorded answers of a real 0.33 server, for the models that it is told of.
 */
final class RecordedOllama implements AutoCloseable {
  final StubServer stub = new StubServer().otherwise(this::answer);
  private final Map<String, JsonNode> rows = new ConcurrentHashMap<>();
  private volatile JsonNode next;

  RecordedOllama() throws IOException {
    stub.on("/api/version", 200, "{\"version\":\"0.33.0\"}");
  }

  /** Returns the recorded models by name. */
  static Map<String, JsonNode> rows() {
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    Fixtures.jsonLines(Fixtures.shared("server-0.33.jsonl"))
        .forEach(row -> rows.put(row.get("name").asText(), row));
    return rows;
  }

  void has(JsonNode row) {
    rows.put(row.get("name").asText(), row);
  }

  /** Sets what the next request to create a model makes. */
  void willMake(JsonNode row) {
    next = row;
  }

  private StubServer.Reply answer(StubServer.Request request) throws IOException {
    switch (request.path()) {
      case "/api/tags" -> {
        return new StubServer.Reply(
            200, "{\"models\":" + rows.values().stream().map(row -> row.get("tag")).toList() + "}");
      }
      case "/api/create" -> {
        has(next);
        return new StubServer.Reply(200, "{\"status\":\"success\"}");
      }
      case "/api/show" -> {
        JsonNode row = rows.get(request.json().get("model").asText().replace(":latest", ""));
        return row == null
            ? new StubServer.Reply(404, "{\"error\":\"not found\"}")
            : new StubServer.Reply(200, row.get("show").toString());
      }
      default -> {
        return new StubServer.Reply(200, "");
      }
    }
  }

  @Override
  public void close() {
    stub.close();
  }
}
