package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.ollama.internal.http.Http;
import dev.modelfile.ollama.internal.http.Reply;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The few calls of Ollama's HTTP API that this library makes. None of them is a pull. */
public final class Api {
  /** Follows the work of {@link #create}. Outside a download, both numbers are 0. */
  public interface Statuses {
    void status(String status, long completed, long total);
  }

  private final Http http;

  public Api(Http http) {
    this.http = http;
  }

  public Http http() {
    return http;
  }

  /** Asks for the server's version, which also shows that it is Ollama. */
  public Answer<OllamaVersion> version() {
    return read(
        "tell its version",
        "/api/version",
        null,
        json ->
            json.path("version").isTextual()
                ? OllamaVersion.ofServer(json.path("version").asText())
                : null);
  }

  public Answer<Listing> list() {
    return read("list its models", "/api/tags", null, Listing::of);
  }

  public Answer<Listing> listLoaded() {
    return read("list its loaded models", "/api/ps", null, Listing::of);
  }

  public Answer<Boolean> delete(String name) {
    return write(
        "delete " + Characters.quoted(name),
        () -> http.write("DELETE", "/api/delete", Json.write(Json.object().put("model", name))));
  }

  /**
   * Asks about a model.
   *
   * @param withTokens whether to get its vocabulary too, which can be megabytes
   */
  public Answer<ServerModel> show(String name, boolean withTokens) {
    ObjectNode request = Json.object().put("model", name);
    return read(
        "show " + Characters.quoted(name),
        "/api/show",
        withTokens ? request.put("verbose", true) : request,
        json -> ServerModel.of(name, json));
  }

  public Answer<String> render(String name, Chat chat) {
    String path = RenderJson.isGenerate(chat) ? "/api/generate" : "/api/chat";
    return read(
        "render a prompt of " + Characters.quoted(name),
        path,
        RenderJson.write(name, chat),
        json -> json.isObject() ? promptIn(json, name) : null);
  }

  /**
   * Asks whether a chat is too long, by a request for one token. What is found is the refusal, if
   * there is one.
   */
  public Answer<Optional<Refusal>> overflow(String name, Chat chat) {
    ObjectNode request = RenderJson.write(name, chat).put("truncate", false);
    request.remove("_debug_render_only");
    String action = "count the prompt of " + Characters.quoted(name);
    Reply reply =
        http.read(
            "POST",
            RenderJson.isGenerate(chat) ? "/api/generate" : "/api/chat",
            Json.write(request));
    Refusal refusal = Refusal.of(reply.status(), reply.body());
    return refusal != null
        ? new Answer.Found<>(Optional.of(refusal))
        : Answers.to(action, http, () -> reply, json -> json.isObject() ? Optional.empty() : null);
  }

  private String promptIn(JsonNode reply, String name) {
    JsonNode prompt = reply.path("_debug_info").path("rendered_template");
    if (!prompt.isTextual()) {
      throw http.failure(
          "does not offer the prompt of "
              + Characters.quoted(name)
              + ": it ignored _debug_render_only. That needs a server with this undocumented"
              + " feature, such as 0.24, and a model that it runs itself.",
          200);
    }
    return prompt.textValue();
  }

  private <T> Answer<T> read(
      String action, String path, @Nullable JsonNode body, Function<JsonNode, @Nullable T> reader) {
    return Answers.to(
        action,
        http,
        () -> body == null ? http.read("GET", path, "") : http.read("POST", path, Json.write(body)),
        reader);
  }

  /** Looks for a blob. What is found is its digest. */
  public Answer<String> findBlob(String digest) {
    Answer<String> answer =
        Answers.to(
            "look for " + digest,
            http,
            () -> http.read("HEAD", blobPath(digest), ""),
            json -> digest);
    // The reply to a HEAD has no words by which to tell whose 404 it is.
    return answer instanceof Answer.Failed<String> failed && failed.failure().status() == 404
        ? new Answer.Absent<>(failed.failure())
        : answer;
  }

  public void upload(Blob blob, LongConsumer progress) {
    progress.accept(0);
    LongConsumer untilStored = sent -> progress.accept(Math.min(sent, blob.size() - 1));
    write(
            "store " + blob.name(),
            () -> http.upload(blobPath(blob.digest()), blob.file(), blob.size(), untilStored))
        .orThrow();
    progress.accept(blob.size());
  }

  public void uploadReceipt(String digest, String text) {
    write("store a receipt", () -> http.write("POST", blobPath(digest), text)).orThrow();
  }

  /** Sends a request that Ollama answers with no body. */
  private Answer<Boolean> write(String action, Supplier<Reply> request) {
    return Answers.to(
        action,
        http,
        () -> {
          Reply reply = request.get();
          // A page with HTTP 200, such as a proxy's log-in form, is no agreement.
          if (!reply.body().isBlank() && !Json.parseOrMissing(reply.body()).isObject()) {
            throw Answers.refusal(action, http, reply);
          }
          return reply;
        },
        json -> true);
  }

  public void create(ObjectNode request, Statuses listener) {
    if (!tryToCreate(request, listener, true)) {
      tryToCreate(request, listener, false);
    }
  }

  /** Returns false if it may give up, and another client was writing the base. */
  private boolean tryToCreate(ObjectNode request, Statuses listener, boolean mayGiveUp) {
    String action = "create " + Characters.quoted(request.path("model").asText());
    StringBuilder last = new StringBuilder();
    Reply reply =
        http.writeAndFollow(
            "/api/create",
            Json.write(request),
            line -> {
              JsonNode event = Json.parseOrMissing(line);
              if (mayGiveUp && Reply.isHalfWrittenModel(line)) {
                last.replace(0, last.length(), line);
              } else if (event.has("error")) {
                throw http.failure(
                    "could not " + action + ": " + event.get("error").asText(),
                    event.path("status").asInt(200));
              } else if (event.path("status").isTextual()) {
                String status = http.hideSecret(event.get("status").asText());
                last.replace(0, last.length(), status);
                listener.status(
                    status, event.path("completed").asLong(), event.path("total").asLong());
              }
            });
    if (Reply.isHalfWrittenModel(last.toString())) {
      return false;
    } else if (reply.status() != 200) {
      throw Answers.refusal(action, http, reply);
    }
    // A pull on the way ends in a success of its own, so only a whole reply's last one counts.
    if (!reply.isWhole() || !"success".contentEquals(last)) {
      throw http.failure(
          "ended its reply before success, so it did not "
              + action
              + ". Its last status was '"
              + last
              + "'; see its log.",
          200);
    }
    return true;
  }

  private static String blobPath(String digest) {
    return "/api/blobs/" + digest;
  }
}
