package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message of a chat, or one MESSAGE of a Modelfile.
 *
 * <pre>{@code
 * Message question = Message.user("Weather in Oslo?");
 * Message call = Message.assistant("").withToolCalls(ToolCall.of("weather", Map.of("city", "Oslo")));
 * Message result = Message.tool("weather", "3 degrees");
 * }</pre>
 */
public final class Message {
  private final Role role;
  private final String content;
  private final String thinking;
  private final List<ToolCall> toolCalls;
  private final String toolName;
  private final String toolCallId;

  private Message(
      Role role,
      String content,
      String thinking,
      List<ToolCall> toolCalls,
      String toolName,
      String toolCallId) {
    this.role = requireNonNull(role, "role");
    this.content = requireNonNull(content, "content");
    this.thinking = requireNonNull(thinking, "thinking");
    this.toolCalls = toolCalls;
    this.toolName = requireNonNull(toolName, "toolName");
    this.toolCallId = requireNonNull(toolCallId, "toolCallId");
  }

  /** Returns a message in any role. */
  public static Message of(Role role, String content) {
    return new Message(role, content, "", List.of(), "", "");
  }

  /** Returns instructions to the model. */
  public static Message system(String content) {
    return of(Role.SYSTEM, content);
  }

  /** Returns a message from the user. */
  public static Message user(String content) {
    return of(Role.USER, content);
  }

  /** Returns a reply from the model. */
  public static Message assistant(String content) {
    return of(Role.ASSISTANT, content);
  }

  /** Returns what the named tool answered. */
  public static Message tool(String toolName, String content) {
    return new Message(Role.TOOL, content, "", List.of(), toolName, "");
  }

  /** Returns a copy with the reasoning that came before the reply. */
  public Message withThinking(String thinking) {
    return new Message(role, content, thinking, toolCalls, toolName, toolCallId);
  }

  /** Returns a copy with these calls in place of any others. */
  public Message withToolCalls(ToolCall... calls) {
    return new Message(role, content, thinking, List.of(calls), toolName, toolCallId);
  }

  /** Returns a copy that answers the call with this {@link ToolCall#id()}. */
  public Message withToolCallId(String toolCallId) {
    return new Message(role, content, thinking, toolCalls, toolName, toolCallId);
  }

  /** Returns who wrote it. */
  public Role role() {
    return role;
  }

  /** Returns its text. */
  public String content() {
    return content;
  }

  /** Returns the model's reasoning, or empty text. */
  public String thinking() {
    return thinking;
  }

  /** Returns the calls that the model made. */
  public List<ToolCall> toolCalls() {
    return toolCalls;
  }

  /** Returns the name of the tool that answered, or empty text. */
  public String toolName() {
    return toolName;
  }

  /** Returns the id of the call that this answers, or empty text. */
  public String toolCallId() {
    return toolCallId;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(role, content, thinking, toolCalls, toolName, toolCallId);
  }

  @Override
  public String toString() {
    return role.id() + ": " + content + (toolCalls.isEmpty() ? "" : toolCalls);
  }
}
