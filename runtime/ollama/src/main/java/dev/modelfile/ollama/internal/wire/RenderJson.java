package dev.modelfile.ollama.internal.wire;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import java.util.List;

/** Writes the request that makes a server return a chat's prompt in place of a reply. */
final class RenderJson {
  private RenderJson() {}

  static boolean isGenerate(Chat chat) {
    return !chat.prompt().isEmpty()
        || !chat.suffix().isEmpty()
        || chat.isRaw()
        || !chat.template().isEmpty();
  }

  static ObjectNode write(String model, Chat chat) {
    ObjectNode request =
        Json.object().put("model", model).put("stream", false).put("_debug_render_only", true);
    // A server that does not know the debug member would write a whole reply.
    request.putObject("options").put("num_predict", 1);
    if (!chat.thinkLevel().isEmpty()) {
      request.put("think", chat.thinkLevel());
    } else {
      chat.think().ifPresent(think -> request.put("think", think));
    }
    if (isGenerate(chat)) {
      putGenerate(request, chat);
    } else if (chat.messages().isEmpty()) {
      throw new IllegalArgumentException(
          "a server builds no prompt for an empty chat. Add a message.");
    } else {
      chat.messages()
          .forEach(
              message -> putMessage(request.withArrayProperty("messages").addObject(), message));
      chat.tools().forEach(tool -> putTool(request.withArrayProperty("tools").addObject(), tool));
    }
    return request;
  }

  private static void putGenerate(ObjectNode request, Chat chat) {
    List<Message> messages = chat.messages();
    boolean onlySystem = messages.size() == 1 && messages.get(0).role() == Role.SYSTEM;
    if (chat.prompt().isEmpty() || !chat.tools().isEmpty() || !(messages.isEmpty() || onlySystem)) {
      throw new IllegalArgumentException(
          "a generate request needs a prompt, and can carry no tool and no message but one from the"
              + " system. For a conversation, use messages alone.");
    }
    request
        .put("prompt", chat.prompt())
        .put("suffix", chat.suffix())
        .put("system", onlySystem ? messages.get(0).content() : "")
        .put("template", chat.template())
        .put("raw", chat.isRaw());
  }

  private static void putMessage(ObjectNode json, Message message) {
    json.put("role", message.role().id())
        .put("content", message.content())
        .put("thinking", message.thinking())
        .put("tool_name", message.toolName())
        .put("tool_call_id", message.toolCallId());
    for (ToolCall call : message.toolCalls()) {
      json.withArrayProperty("tool_calls")
          .addObject()
          .put("id", call.id())
          .putObject("function")
          .put("index", call.index())
          .put("name", call.name())
          .set("arguments", Json.of(call.arguments()));
    }
  }

  private static void putTool(ObjectNode json, Tool tool) {
    json.put("type", tool.type())
        .putObject("function")
        .put("name", tool.name())
        .put("description", tool.description())
        .set("parameters", Json.of(tool.schema()));
  }
}
