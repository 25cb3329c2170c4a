package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.http.Http;
import dev.modelfile.ollama.internal.http.Reply;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sorts every reply into found, absent or failed, and words the failure. */
final class Answers {
  private Answers() {}

  /**
   * Sends a request, and judges its reply.
   *
   * @param action what it asks, to follow "could not"
   * @param reader takes what is wanted from a reply of 2xx, or gives null if that is not in it
   */
  static <T> Answer<T> to(
      String action, Http http, Supplier<Reply> request, Function<JsonNode, @Nullable T> reader) {
    try {
      Reply reply = request.get();
      JsonNode json = Json.parseOrMissing(reply.body());
      T value =
          reply.status() / 100 == 2 && reply.isWhole() && !json.has("error")
              ? reader.apply(json)
              : null;
      if (value != null) {
        return new Answer.Found<>(value);
      }
      Failure failure = refusal(action, http, reply);
      // A proxy or another program answers 404 too, but not in Ollama's words.
      boolean isOllamas404 = reply.status() == 404 && json.path("error").isTextual();
      return isOllamas404 ? new Answer.Absent<>(failure) : new Answer.Failed<>(failure);
    } catch (Failure failure) {
      return new Answer.Failed<>(failure);
    }
  }

  static Failure refusal(String action, Http http, Reply reply) {
    int status = reply.status();
    JsonNode error = Json.parseOrMissing(reply.body()).path("error");
    String reason = error.isContainerNode() ? error.toString() : error.asText("");
    String said = Characters.quoted(http.hideSecret(reply.body().strip()));
    String problem;
    if (status == 401 || status == 403 || status == 407) {
      problem =
          "refused access (HTTP "
              + status
              + ")"
              + (reason.isEmpty() ? "" : " when asked to " + action + ": " + reason)
              + (reason.isEmpty() || status != 403 ? ". Check the authorization." : "");
    } else if (status / 100 == 2 && (!reply.isWhole() || isHalfOfJson(reply.body()))) {
      problem =
          "broke off its reply (HTTP "
              + status
              + ") when asked to "
              + action
              + ". See its log, and that of any proxy before it.";
    } else if (reason.isEmpty() && (status < 400 || status == 404 || status == 405)) {
      problem =
          "is not Ollama: asked to "
              + action
              + ", it answered HTTP "
              + status
              + " with "
              + said
              + ". Check the address.";
    } else {
      problem =
          "could not " + action + " (HTTP " + status + "): " + (reason.isEmpty() ? said : reason);
    }
    String pause = reply.retryAfter().isEmpty() ? "" : " (Retry-After: " + reply.retryAfter() + ")";
    return http.failure(problem + pause, status);
  }

  private static boolean isHalfOfJson(String body) {
    return body.startsWith("{") && Json.parseOrMissing(body).isMissingNode();
  }
}
