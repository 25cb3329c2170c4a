package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A server's refusal of a chat that it was told not to cut.
 *
 * @param window the tokens that the model has room for, or 0 if that is not known
 * @param tokens those in the chat, or 0
 */
public record Refusal(int window, int tokens) {
  /** Returns null if the reply is anything else. */
  public static @Nullable Refusal of(int status, String body) {
    String reason = status == 400 ? Json.parseOrMissing(body).path("error").asText() : "";
    // From 0.30 the reason is the runner's own JSON, as text.
    JsonNode runners = Json.parseOrMissing(reason).path("error");
    boolean isOverflow =
        runners.path("type").asText().equals("exceed_context_size_error")
            || reason.contains("exceeds the context length")
            || reason.contains("exceeds the available context size");
    return isOverflow
        ? new Refusal(runners.path("n_ctx").asInt(), runners.path("n_prompt_tokens").asInt())
        : null;
  }

  /** Fills in the window, if the server did not name it. */
  public Refusal orWindow(IntSupplier known) {
    return window > 0 ? this : new Refusal(known.getAsInt(), tokens);
  }

  public String describe(String model) {
    return Characters.visible(
        "the chat"
            + (tokens > 0 ? " has " + tokens + " tokens, and" : "")
            + " does not fit the window"
            + (window > 0 ? " of " + window + " tokens" : "")
            + " of "
            + Characters.quoted(model));
  }
}
