package dev.modelfile.ollama.internal.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.ollama.internal.wire.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The body of a request to {@code /api/chat}. Whatever the rules do not change goes on as it came.
 */
public final class ChatBody {
  private static final String PARAGRAPH = "\n\n";

  private final ObjectNode json;
  private final Served served;

  /** The system messages that it starts with, and the examples that travel after them. */
  private final List<JsonNode> head = new ArrayList<>();

  /** The rest. A turn starts with a question, and runs to the next one. */
  private final List<List<JsonNode>> turns = new ArrayList<>();

  private final String ownSystem;
  private final boolean hasOwnSystem;

  /** Addresses a request to the model that is served. */
  public ChatBody(ObjectNode json, Served served, boolean appendsSystem) {
    this.json = json.put("model", served.name());
    this.served = served;
    JsonNode messages = json.path("messages");
    List<String> texts = new ArrayList<>();
    while (isFrom("system", messages.path(head.size()))) {
      texts.add(messages.get(head.size()).path("content").asText());
      head.add(messages.get(head.size()));
    }
    this.hasOwnSystem = !head.isEmpty();
    this.ownSystem = String.join(PARAGRAPH, texts);
    splitIntoTurns(messages, head.size());
    if (appendsSystem && (hasOwnSystem || !served.travellingExamples().isEmpty())) {
      String system =
          keepsSystem() && hasOwnSystem
              ? ownSystem
              : served.model().system() + (ownSystem.isEmpty() ? "" : PARAGRAPH + ownSystem);
      head.clear();
      if (!system.isEmpty()) {
        head.add(message("system", system));
      }
    }
    for (Message example : messages.isEmpty() ? List.<Message>of() : served.travellingExamples()) {
      head.add(message(example.role().id(), example.content()));
    }
  }

  private void splitIntoTurns(JsonNode messages, int first) {
    boolean resultFollows = false;
    int end = messages.size();
    for (int at = end - 1; at >= first; at--) {
      JsonNode message = messages.path(at);
      // A question between a tool call and its result must not part them.
      resultFollows = isFrom("tool", message) || (resultFollows && !isFrom("assistant", message));
      if (at == first || (isFrom("user", message) && !resultFollows)) {
        List<JsonNode> turn = new ArrayList<>();
        for (int i = at; i < end; i++) {
          turn.add(messages.path(i));
        }
        turns.add(turn);
        end = at;
      }
    }
    Collections.reverse(turns);
  }

  private static boolean isFrom(String role, JsonNode message) {
    return message.path("role").asText().equalsIgnoreCase(role);
  }

  private static JsonNode message(String role, String content) {
    return Json.object().put("role", role).put("content", content);
  }

  public boolean hasOwnSystem() {
    return hasOwnSystem;
  }

  /** Whether the model's SYSTEM would reach the prompt with no help. */
  public boolean keepsSystem() {
    return !hasOwnSystem || ownSystem.contains(served.model().system());
  }

  /** Returns how many turns there are before the last. */
  public int droppableTurns() {
    return Math.max(0, turns.size() - 1);
  }

  /** Returns a number among the request's options, or 0. */
  public int option(String name) {
    return json.path("options").path(name).asInt();
  }

  /** Returns the tokens that the reply may have, or 0 if there is no limit. */
  int roomForReply() {
    int ofModel = served.model().values().get(Parameter.NUM_PREDICT).orElse(0);
    return Math.max(0, json.path("options").path("num_predict").asInt(ofModel));
  }

  /** Writes the request as Ollama would get it with no rule about overflow. */
  public String cuttable() {
    return Json.writeForServer(without(0));
  }

  /** Writes the request without its oldest turns, for the server to refuse if it does not fit. */
  public String whole(int dropped) {
    return Json.writeForServer(without(dropped).put("truncate", false));
  }

  /** Like {@link #whole}, for a reply of one token that only shows whether it fits. */
  public String probe(int dropped) {
    ObjectNode probe = without(dropped).put("truncate", false).put("stream", false);
    ObjectNode options =
        json.path("options") instanceof ObjectNode given ? given.deepCopy() : Json.object();
    probe.set("options", options.put("num_predict", 1));
    return Json.writeForServer(probe);
  }

  private ObjectNode without(int dropped) {
    ObjectNode request = Json.object().setAll(json);
    if (!json.path("messages").isEmpty()) {
      ArrayNode messages = request.putArray("messages").addAll(head);
      for (int turn = 0; turn < turns.size(); turn++) {
        for (JsonNode message : turns.get(turn)) {
          // A system message stays, as it does in Ollama. If it came first, it would replace
          // SYSTEM.
          if (turn < dropped
              && isFrom("system", message)
              && messages.isEmpty()
              && !served.model().system().isEmpty()) {
            messages.add(message("system", served.model().system()));
          }
          if (turn >= dropped || isFrom("system", message)) {
            messages.add(message);
          }
        }
      }
    }
    return request;
  }

  /**
   * Returns a rough size of the prompt after dropping each number of turns, from none to all but
   * the last.
   */
  long[] sizes() {
    long kept =
        Json.write(json.path("tools").isArray() ? json.get("tools") : Json.object()).length()
            + sizeOf(head);
    kept += head.isEmpty() ? served.model().system().length() : 0;
    for (Message example : served.model().messages()) {
      kept += example.content().length();
    }
    long[] sizes = new long[turns.size()];
    for (int dropped = turns.size() - 1; dropped >= 0; dropped--) {
      kept += sizeOf(turns.get(dropped));
      sizes[dropped] = kept;
    }
    return sizes;
  }

  private static long sizeOf(List<JsonNode> messages) {
    long size = 0;
    for (JsonNode message : messages) {
      size += Json.write(message).length();
    }
    return size;
  }
}
