package dev.modelfile.ollama;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Message;
import dev.modelfile.runtime.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a spec as the request that {@code ollama create} would send for it. */
final class CreateJson {
  private CreateJson() {}

  static ObjectNode write(String name, ModelSpec spec, LocalFiles local) {
    ObjectNode request = OllamaJson.MAPPER.createObjectNode().put("model", name);
    if (local.weights().isEmpty()) {
      request.put("from", spec.from());
    }
    putFiles(request, "files", local.weights());
    putFiles(request, "adapters", local.adapter());
    putFiles(request, "draft_files", local.draft());
    texts(spec).forEach(request::put);
    if (!spec.licenses().isEmpty()) {
      request.set("license", OllamaJson.MAPPER.valueToTree(spec.licenses()));
    }
    // Ollama keeps floats at 32 bits.
    spec.parameters()
        .forEach(
            (parameter, value) ->
                request
                    .withObjectProperty("parameters")
                    .set(
                        parameter,
                        OllamaJson.MAPPER.valueToTree(
                            value instanceof Double number
                                ? (Object) number.floatValue()
                                : value)));
    if (!spec.messages().isEmpty()) {
      request.set("messages", messages(spec.messages()));
    }
    return request;
  }

  /** Returns the single texts that the spec sets. To the server, an empty one is not set. */
  static Map<String, String> texts(ModelSpec spec) {
    Map<String, String> texts = new TreeMap<>();
    Map.of(
            "template",
            spec.template(),
            "system",
            spec.system(),
            "renderer",
            spec.renderer(),
            "parser",
            spec.parser(),
            "requires",
            spec.requires())
        .forEach(
            (name, value) ->
                value.filter(text -> !text.isEmpty()).ifPresent(text -> texts.put(name, text)));
    return texts;
  }

  static ArrayNode messages(List<Message> messages) {
    ArrayNode array = OllamaJson.MAPPER.createArrayNode();
    messages.forEach(
        message ->
            array.addObject().put("role", message.role().id()).put("content", message.content()));
    return array;
  }

  private static void putFiles(ObjectNode request, String member, List<Blob> blobs) {
    for (Blob blob : blobs) {
      ObjectNode files = request.withObjectProperty(member);
      // Two FROM lines may name files of one name in different folders.
      files.put(
          files.has(blob.name()) ? files.size() + "/" + blob.name() : blob.name(), blob.digest());
    }
  }
}
