package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.http.Http;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;

/** The few calls of Ollama's HTTP API that this library makes. None of them is a pull. */
public final class Api {
  private final Http http;

  public Api(Http http) {
    this.http = http;
  }

  public Http http() {
    return http;
  }

  /** Returns the server's version, which also shows that it is Ollama. */
  public String version() {
    Http.Reply reply = http.ask("GET", "/api/version");
    JsonNode version = Json.parseOrMissing(reply.body()).path("version");
    if (reply.status() != 200 || !version.isTextual()) {
      throw refusal(reply, "tell its version", reply.status() >= 500);
    }
    return version.textValue();
  }

  public Optional<ServerModel> show(String name) {
    return shown(name, askToShow(name, false));
  }

  /** Like {@link #show}, with the vocabulary, which can be megabytes. */
  public Optional<ServerModel> showWithTokens(String name) {
    return shown(name, askToShow(name, true));
  }

  /** Takes a refusal to show a model for its absence, as when its details are in the cloud. */
  public Optional<ServerModel> showIfAble(String name, boolean withTokens) {
    Http.Reply reply = askToShow(name, withTokens);
    if (reply.status() == 500 && Json.parseOrMissing(reply.body()).has("error")) {
      throw refusal(reply, "show " + Characters.quoted(name), true);
    }
    return reply.status() == 200
        ? ServerModel.of(name, Json.parseOrMissing(reply.body()))
        : Optional.empty();
  }

  private Http.Reply askToShow(String name, boolean withTokens) {
    ObjectNode request = Json.MAPPER.createObjectNode().put("model", name);
    return http.post("/api/show", (withTokens ? request.put("verbose", true) : request).toString());
  }

  private Optional<ServerModel> shown(String name, Http.Reply reply) {
    JsonNode json = Json.parseOrMissing(reply.body());
    if (reply.status() == 404 && json.path("error").isTextual()) {
      return Optional.empty();
    }
    Optional<ServerModel> model = ServerModel.of(name, json);
    if (reply.status() != 200 || model.isEmpty()) {
      throw refusal(reply, "show " + Characters.quoted(name), json.has("error"));
    }
    return model;
  }

  /** Returns the digest of each model, by its {@link ModelNames#key}. */
  public Map<String, String> digests() {
    Http.Reply reply = http.ask("GET", "/api/tags");
    if (reply.status() != 200 || !Json.parseOrMissing(reply.body()).has("models")) {
      throw refusal(reply, "list its models", Json.parseOrMissing(reply.body()).has("error"));
    }
    return digestsIn(reply);
  }

  /** Returns a model's digest, or empty text if the server does not list it. */
  public String digest(String name) {
    return digestsIn(http.ask("GET", "/api/tags")).getOrDefault(ModelNames.key(name), "");
  }

  private static Map<String, String> digestsIn(Http.Reply tags) {
    Map<String, String> digests = new TreeMap<>();
    for (JsonNode model : Json.parseOrMissing(tags.body()).path("models")) {
      String name = model.path("name").asText(model.path("model").asText());
      digests.put(ModelNames.key(name), model.path("digest").asText());
    }
    return digests;
  }

  public String render(String name, Chat chat) {
    Http.Reply reply =
        http.post(
            RenderJson.isGenerate(chat) ? "/api/generate" : "/api/chat",
            RenderJson.write(name, chat).toString());
    JsonNode json = Json.parseOrMissing(reply.body());
    if (reply.status() != 200 || !json.isObject() || json.has("error")) {
      throw refusal(reply, "render a prompt of " + Characters.quoted(name), json.has("error"));
    }
    JsonNode prompt = json.path("_debug_info").path("rendered_template");
    if (!prompt.isTextual()) {
      throw http.failure(
          "does not offer the prompt of "
              + Characters.quoted(name)
              + ": it ignored _debug_render_only. That needs a server with this undocumented"
              + " feature, such as 0.24, and a model that it runs itself.");
    }
    return prompt.textValue();
  }

  public boolean hasBlob(String digest) {
    Http.Reply reply = http.ask("HEAD", blobPath(digest));
    if (reply.status() != 200 && reply.status() != 404) {
      throw refusal(reply, "look for " + digest, true);
    }
    return reply.status() == 200;
  }

  public void upload(Blob blob, LongConsumer progress) {
    progress.accept(0);
    Http.Reply reply =
        http.upload(
            blobPath(blob.digest()),
            blob.file(),
            blob.size(),
            sent -> {
              if (sent < blob.size()) {
                progress.accept(sent);
              }
            });
    if (reply.status() != 200 && reply.status() != 201) {
      throw refusal(reply, "store " + blob.name(), true);
    }
    progress.accept(blob.size());
  }

  /** A refusal is let pass, since a receipt only spares work. */
  public void uploadReceipt(String digest, String text) {
    http.post(blobPath(digest), text);
  }

  public void create(ObjectNode request) {
    Http.Reply reply = http.post("/api/create", request.toString());
    String action = "create " + Characters.quoted(request.path("model").asText());
    if (reply.status() != 200) {
      throw refusal(reply, action, true);
    }
    String lastStatus = "";
    for (String line : (Iterable<String>) reply.body().lines()::iterator) {
      JsonNode event = Json.parseOrMissing(line);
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

  private Failure refusal(Http.Reply reply, String action, boolean mayBeOllama) {
    String said = Characters.quoted(http.hideSecret(reply.body().strip()));
    if (reply.status() == 401 || reply.status() == 403 || reply.status() == 407) {
      String reason = Json.parseOrMissing(reply.body()).path("error").asText("");
      return http.failure(
          "refused access (HTTP "
              + reply.status()
              + ")"
              + (reason.isEmpty() ? "" : " when asked to " + action + ": " + reason)
              + (reason.isEmpty() || reply.status() != 403 ? ". Check the authorization." : ""));
    }
    if (!mayBeOllama && !Json.parseOrMissing(reply.body()).has("error")) {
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
            + Json.parseOrMissing(reply.body()).path("error").asText(said));
  }

  private static String blobPath(String digest) {
    return "/api/blobs/" + digest;
  }
}
