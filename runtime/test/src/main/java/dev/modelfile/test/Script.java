package dev.modelfile.test;

import dev.modelfile.ToolCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** What a test has asked for, and what has happened since. */
final class Script {
  private static final Reply USUAL = new Reply("OK", List.of());

  /** What one chat gets. */
  sealed interface Step {}

  record Reply(String text, List<ToolCall> calls) implements Step {}

  record Failure(int status, String error) implements Step {}

  private final Queue<Step> steps = new ArrayDeque<>();
  private final List<RecordedChat> chats = new ArrayList<>();
  private Reply lastText = USUAL;
  private int mostMessages = Integer.MAX_VALUE;
  private String lastRefusal = "";

  synchronized void add(Step step) {
    steps.add(step);
  }

  synchronized void overflowAbove(int messages) {
    mostMessages = messages;
  }

  synchronized int mostMessages() {
    return mostMessages;
  }

  /** Records a chat, and returns what it gets. */
  synchronized Step take(RecordedChat chat) {
    chats.add(chat);
    Step step = steps.isEmpty() ? lastText : steps.remove();
    // A tool call is never repeated, or the app's tool loop would not end.
    if (step instanceof Reply reply && reply.calls().isEmpty()) {
      lastText = reply;
    }
    return step;
  }

  synchronized void noteRefusal(String error) {
    lastRefusal = error;
  }

  synchronized List<RecordedChat> chats() {
    return List.copyOf(chats);
  }

  synchronized RecordedChat lastChat() {
    if (chats.isEmpty()) {
      throw new IllegalStateException(
          "No chat has reached a model. "
              + (lastRefusal.isEmpty()
                  ? "Point the app at uri(), and wait for its reply."
                  : "The last one was refused: " + lastRefusal));
    }
    return chats.get(chats.size() - 1);
  }

  synchronized void reset() {
    steps.clear();
    chats.clear();
    lastText = USUAL;
    mostMessages = Integer.MAX_VALUE;
    lastRefusal = "";
  }
}
