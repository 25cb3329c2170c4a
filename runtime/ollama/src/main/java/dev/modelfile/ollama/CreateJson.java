package dev.modelfile.ollama;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.ModelSpec;
import java.util.List;
import java.util.Optional;

/** Writes a spec as the request that {@code ollama create} would send for it. */
final class CreateJson {
  private CreateJson() {}

  static ObjectNode write(String name, ModelSpec spec, LocalFiles local) {
    ObjectNode request = OllamaJson.MAPPER.createObjectNode().put("model", name);
    if (!local.hasWeights()) {
      request.put("from", spec.from());
    }
    putFiles(request, "files", local.blobs("from"));
    putFiles(request, "adapters", local.blobs("adapter"));
    putFiles(request, "draft_files", local.blobs("draft"));
    putText(request, "parser", spec.parser());
    putText(request, "renderer", spec.renderer());
    putText(request, "requires", spec.requires());
    putText(request, "system", spec.system());
    putText(request, "template", spec.template());
    for (String license : spec.licenses()) {
      if (!license.isEmpty()) {
        request.withArrayProperty("license").add(license);
      }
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
    if (!spec.declaredCapabilities().isEmpty()) {
      // Ollama does not document where CAPABILITY goes. 0.33 reads info.capabilities, and a later
      // server may read capabilities. Both are sent, since a server ignores members that it does
      // not know.
      JsonNode capabilities = OllamaJson.MAPPER.valueToTree(spec.declaredCapabilities());
      request.set("capabilities", capabilities);
      request.putObject("info").set("capabilities", capabilities);
    }
    if (!spec.messages().isEmpty()) {
      request.set("messages", OllamaJson.MAPPER.valueToTree(spec.toMap().get("messages")));
    }
    return request;
  }

  /** To the server, an empty text is not set. */
  private static void putText(ObjectNode request, String member, Optional<String> value) {
    value.filter(text -> !text.isEmpty()).ifPresent(text -> request.put(member, text));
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
