package dev.modelfile.ollama;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.internal.text.Characters;
import java.util.Optional;

/** The few calls of Ollama's HTTP API that making a model takes. */
final class Api {
  private final Http http;

  Api(Http http) {
    this.http = http;
  }

  Http http() {
    return http;
  }

  /** Returns the server's version, which also shows that it is Ollama. */
  String version() {
    Http.Reply reply = http.ask("GET", "/api/version");
    JsonNode version = reply.json().path("version");
    if (reply.status() != 200 || !version.isTextual()) {
      throw refusal(reply, "tell its version", reply.status() >= 500);
    }
    return version.textValue();
  }

  Optional<ServerModel> show(String name) {
    Http.Reply reply =
        http.post("/api/show", OllamaJson.MAPPER.createObjectNode().put("model", name).toString());
    JsonNode json = reply.json();
    if (reply.status() == 404 && json.path("error").isTextual()) {
      return Optional.empty();
    }
    if (reply.status() != 200 || !json.has("modelfile")) {
      throw refusal(reply, "show " + Characters.quoted(name), json.has("error"));
    }
    return Optional.of(new ServerModel(json));
  }

  boolean hasBlob(String digest) {
    Http.Reply reply = http.ask("HEAD", blobPath(digest));
    if (reply.status() != 200 && reply.status() != 404) {
      throw refusal(reply, "look for " + digest, true);
    }
    return reply.status() == 200;
  }

  void upload(Blob blob, UploadListener listener) {
    listener.progress(blob.file(), 0, blob.size());
    Http.Reply reply =
        http.upload(
            blobPath(blob.digest()),
            blob,
            sent -> {
              if (sent < blob.size()) {
                listener.progress(blob.file(), sent, blob.size());
              }
            });
    requireStored(reply, blob.name());
    listener.progress(blob.file(), blob.size(), blob.size());
  }

  void uploadText(String text) {
    requireStored(
        http.post(blobPath(Blob.digestOf(text.getBytes(UTF_8))), text),
        "a note of the source files");
  }

  private void requireStored(Http.Reply reply, String what) {
    if (reply.status() != 200 && reply.status() != 201) {
      throw refusal(reply, "store " + what, true);
    }
  }

  void create(ObjectNode request) {
    Http.Reply reply = http.post("/api/create", request.toString());
    String action = "create " + Characters.quoted(request.path("model").asText());
    if (reply.status() != 200) {
      throw refusal(reply, action, true);
    }
    String lastStatus = "";
    for (String line : (Iterable<String>) reply.body().lines()::iterator) {
      JsonNode event = Http.parse(line);
      if (event.has("error")) {
        throw http.failure("could not " + action + ": " + event.get("error").asText());
      }
      lastStatus = event.path("status").asText(lastStatus);
    }
    if (!lastStatus.equals("success")) {
      throw http.failure(
          "ended its reply before success, so it did not "
              + action
              + ". Its last status was '"
              + lastStatus
              + "'; see its log.");
    }
  }

  private OllamaException refusal(Http.Reply reply, String action, boolean mayBeOllama) {
    String said = Characters.quoted(http.hideSecret(reply.body().strip()));
    if (reply.status() == 401 || reply.status() == 403) {
      return http.failure("refused access (HTTP " + reply.status() + "). Check the authorization.");
    }
    if (!mayBeOllama) {
      return http.failure(
          "is not Ollama: asked to "
              + action
              + ", it answered HTTP "
              + reply.status()
              + " with "
              + said
              + ". Check the address.");
    }
    return http.failure(
        "could not "
            + action
            + " (HTTP "
            + reply.status()
            + "): "
            + reply.json().path("error").asText(said));
  }

  private static String blobPath(String digest) {
    return "/api/blobs/" + digest;
  }
}
