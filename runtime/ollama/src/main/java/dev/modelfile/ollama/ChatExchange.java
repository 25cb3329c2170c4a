package dev.modelfile.ollama;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.ollama.internal.chat.ChatBody;
import dev.modelfile.ollama.internal.chat.Served;
import dev.modelfile.ollama.internal.chat.Trimming;
import dev.modelfile.ollama.internal.http.Reply;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.ollama.internal.wire.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One chat request on its way through the {@link ChatRules}. Only an adapter for a new framework
 * needs this.
 *
 * <pre>{@code
 * ChatExchange exchange = rules.start(body, "");
 * Response response;
 * do {
 *   response = post(exchange.body());
 * } while (exchange.needsReply(response.status()) && exchange.sendsAgain(response.status(), response.text()));
 * }</pre>
 */
public final class ChatExchange {
  private final ChatRules rules;
  private String body;

  /** These are null for a request that the rules leave alone. */
  private final @Nullable ObjectNode request;

  private @Nullable ChatBody chat;
  private @Nullable Trimming trimming;
  private @Nullable Refusal firstRefusal;
  private boolean hasSaidTrimmed;
  private boolean wasRemade;
  private boolean metHalfAModel;

  ChatExchange(ChatRules rules, String body) {
    this.rules = rules;
    this.body = body;
    this.request = null;
  }

  ChatExchange(ChatRules rules, ObjectNode request, Served served) {
    this.rules = rules;
    this.request = request;
    this.body = address(request, served);
  }

  /** Makes the first request to a model. */
  private String address(ObjectNode json, Served served) {
    boolean appends = rules.choices().requestSystem() == RequestSystem.APPEND;
    ChatBody addressed = new ChatBody(json, served, appends);
    String model = "'" + rules.plainName() + "'";
    if (!appends && !addressed.keepsSystem()) {
      rules
          .notices()
          .once(
              "A call to "
                  + model
                  + " has system text of its own, which replaces the Modelfile's SYSTEM."
                  + " To keep both, set the rule request-system to append.");
    } else if (appends && addressed.hasOwnSystem() && served.hasExamples()) {
      rules
          .notices()
          .once(
              "The examples of "
                  + model
                  + " are part of the server's model, so they come before a call's system message."
                  + " For the other order, use pinned names, and keep the MESSAGE lines in this"
                  + " Modelfile and not in its base.");
    }
    chat = addressed;
    trimming = null;
    return rules.choices().overflow() == Overflow.IGNORE
        ? addressed.cuttable()
        : addressed.whole(0);
  }

  /** Returns the body to send now. */
  public String body() {
    return body;
  }

  /**
   * Whether a reply with this status must be read whole and given to {@link #sendsAgain}. If not,
   * it is the caller's.
   */
  public boolean needsReply(int status) {
    return status / 100 != 2 || (trimming != null && !trimming.isFinal());
  }

  /**
   * Takes a reply, and returns whether there is a new {@link #body} to send. If not, the caller
   * gets that reply. This may wait for the server.
   *
   * @throws ContextOverflowException if the chat does not fit, and the rules may not make it
   * @throws OllamaException if the model has gone, and cannot be made again
   */
  public boolean sendsAgain(int status, String reply) {
    if (request == null || chat == null) {
      return false;
    }
    Refusal refusal = Refusal.of(status, reply);
    if (refusal != null) {
      return afterRefusal(chat, refusal);
    } else if (status / 100 == 2 && trimming != null) {
      trimming.fitted(Json.parseOrMissing(reply).path("prompt_eval_count").asInt());
      return tryTrimmed(chat, trimming);
    } else if (Reply.isHalfWrittenModel(reply) && !metHalfAModel) {
      metHalfAModel = true;
      return true;
    }
    Served remade =
        status == 404 && !wasRemade && Json.parseOrMissing(reply).has("error")
            ? rules.remake()
            : null;
    if (remade != null) {
      wasRemade = true;
      body = address(request, remade);
    }
    return remade != null;
  }

  /**
   * Returns a reply as the caller may see it: without the authorization, if a proxy has echoed it.
   */
  public String withoutSecret(String reply) {
    return rules.hideSecret(reply);
  }

  private boolean afterRefusal(ChatBody refused, Refusal refusal) {
    boolean isFirst = firstRefusal == null;
    if (isFirst) {
      firstRefusal = refusal;
      rules.choices().onOverflow().run();
    }
    Overflow overflow = rules.choices().overflow();
    if (overflow == Overflow.WARN || overflow == Overflow.IGNORE) {
      if (isFirst && overflow == Overflow.WARN) {
        rules
            .notices()
            .seldom(
                () ->
                    "Ollama drops the examples, old messages and then SYSTEM, since "
                        + describe(refused)
                        + ". Raise num_ctx, or set the rule overflow to trim or fail.");
        body = refused.cuttable();
      }
      return isFirst && overflow == Overflow.WARN;
    }
    if (overflow == Overflow.TRIM && trimming == null && refused.droppableTurns() > 0) {
      trimming = new Trimming(refused, refusal);
      return tryTrimmed(refused, trimming);
    } else if (trimming != null && trimming.refused(refusal)) {
      return tryTrimmed(refused, trimming);
    }
    throw new ContextOverflowException(rules.plainName(), withWindow(refusal, refused));
  }

  private boolean tryTrimmed(ChatBody whole, Trimming search) {
    body = search.isFinal() ? whole.whole(search.dropped()) : whole.probe(search.dropped());
    if (search.isFinal() && !hasSaidTrimmed) {
      hasSaidTrimmed = true;
      rules.notices().seldom(() -> "The oldest turns are left out, since " + describe(whole) + ".");
    }
    return true;
  }

  private String describe(ChatBody refused) {
    return withWindow(requireNonNull(firstRefusal), refused).describe(rules.plainName());
  }

  private Refusal withWindow(Refusal refusal, ChatBody refused) {
    return refusal.orWindow(() -> rules.window(refused.option("num_ctx")));
  }
}
