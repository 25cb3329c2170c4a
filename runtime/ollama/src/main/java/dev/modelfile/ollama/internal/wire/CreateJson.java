package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.ModelSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes a spec as the request that {@code ollama create} would send for it. */
public final class CreateJson {
  private CreateJson() {}

  public static ObjectNode write(
      String name, ModelSpec spec, Function<String, List<Blob>> blobsOf) {
    ObjectNode request = Json.object().put("model", name);
    if (blobsOf.apply("from").isEmpty()) {
      request.put("from", spec.from());
    }
    putFiles(request, "files", blobsOf.apply("from"));
    putFiles(request, "adapters", blobsOf.apply("adapter"));
    putFiles(request, "draft_files", blobsOf.apply("draft"));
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
                        Json.of(
                            value instanceof Double number
                                ? (Object) number.floatValue()
                                : value)));
    if (!spec.declaredCapabilities().isEmpty()) {
      // Ollama does not document where CAPABILITY goes. 0.33 reads info.capabilities, and a later
      // server may read capabilities. Both are sent, since a server ignores members that it does
      // not know.
      JsonNode capabilities = Json.of(spec.declaredCapabilities());
      request.set("capabilities", capabilities);
      request.putObject("info").set("capabilities", capabilities);
    }
    if (!spec.messages().isEmpty()) {
      request.set("messages", Json.of(spec.toMap().get("messages")));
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
