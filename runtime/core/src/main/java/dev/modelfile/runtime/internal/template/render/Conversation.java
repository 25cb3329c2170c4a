package dev.modelfile.runtime.internal.template.render;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Output;
import java.util.ArrayList;
import java.util.List;

/** Puts together the messages that a template sees. */
public final class Conversation {
  private static final String PARAGRAPH = "\n\n";
  private static final String THINK = "<think>";
  private static final String END_THINK = "</think>";

  private Conversation() {}

  /**
   * Returns a chat's messages, with a Modelfile's SYSTEM and MESSAGEs where the server puts them.
   */
  public static List<Message> of(Chat chat, String system, List<Message> examples) {
    List<Message> own = chat.messages();
    boolean generates = !chat.prompt().isEmpty();
    if (!generates && system.isEmpty() && examples.isEmpty()) {
      return own;
    }
    boolean hasOwnSystem = !own.isEmpty() && own.get(0).role() == Role.SYSTEM;
    // A generate request's system text goes before the examples, and a chat's goes after them.
    int leading = generates && hasOwnSystem ? 1 : 0;
    List<Message> all = new ArrayList<>(own.subList(0, leading));
    if (!hasOwnSystem && !system.isEmpty()) {
      all.add(Message.system(system));
    }
    all.addAll(examples);
    all.addAll(own.subList(leading, own.size()));
    if (generates) {
      all.add(Message.user(chat.prompt()));
    }
    return all;
  }

  /**
   * Cuts {@code <think>...</think>} off the start of each reply that comes before the last user
   * message.
   */
  public static List<Message> withoutOldThinking(List<Message> messages) {
    List<Message> cut = new ArrayList<>(messages);
    boolean userFollows = false;
    for (int i = cut.size() - 1; i >= 0; i--) {
      Message message = cut.get(i);
      if (userFollows && message.role() == Role.ASSISTANT) {
        cut.set(i, withContent(message, afterThinking(message.content())));
      }
      userFollows |= message.role() == Role.USER;
    }
    return cut;
  }

  private static String afterThinking(String reply) {
    String start = reply.stripLeading();
    if (!start.startsWith(THINK)) {
      // The server holds back what may yet become the tag, and never lets go of it.
      return THINK.startsWith(start) ? "" : reply;
    }
    int end = start.indexOf(END_THINK);
    return end < 0 ? "" : start.substring(end + END_THINK.length()).stripLeading();
  }

  /** Joins neighbours of one role, tool messages excepted. Only the first keeps its tool calls. */
  static List<Message> joinNeighbours(List<Message> messages, Budget budget) {
    int firstJoin = 1;
    while (firstJoin < messages.size() && !joins(messages, firstJoin)) {
      firstJoin++;
    }
    if (firstJoin >= messages.size()) {
      return messages;
    }
    List<Message> joined = new ArrayList<>();
    int next = 0;
    while (next < messages.size()) {
      Message first = messages.get(next++);
      Output content = new Output(budget).add(first.content());
      while (next < messages.size() && joins(messages, next)) {
        content.add(PARAGRAPH).add(messages.get(next++).content());
      }
      joined.add(withContent(first, content.finish()));
    }
    return joined;
  }

  private static boolean joins(List<Message> messages, int index) {
    Role role = messages.get(index).role();
    return role != Role.TOOL && role == messages.get(index - 1).role();
  }

  private static Message withContent(Message message, String content) {
    return message.role() == Role.TOOL
        ? message
        : Message.of(message.role(), content)
            .withThinking(message.thinking())
            .withToolCalls(message.toolCalls().toArray(ToolCall[]::new))
            .withToolCallId(message.toolCallId());
  }

  /** Returns all system messages as one text. */
  static String systemText(List<Message> messages, Budget budget) {
    Output text = null;
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).role() == Role.SYSTEM) {
        text = text == null ? new Output(budget, 1) : text.add(PARAGRAPH);
        text.add(messages.get(i).content());
      }
    }
    return text == null ? "" : text.finish();
  }
}
