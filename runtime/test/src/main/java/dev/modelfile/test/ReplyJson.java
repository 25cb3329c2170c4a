package dev.modelfile.test;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.ToolCall;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Writes the reply to one chat or generate request. */
record ReplyJson(Request request, boolean isGenerate) {
  Response of(Script.Step step) {
    if (step instanceof Script.Failure failure) {
      return Response.error(failure.status(), failure.error());
    }
    Script.Reply reply = (Script.Reply) step;
    if (!request.flag("stream", true)) {
      return Response.of(done(event(reply.text(), reply.calls()), "stop"));
    }
    List<ObjectNode> events = new ArrayList<>();
    if (!reply.calls().isEmpty()) {
      events.add(event("", reply.calls()));
    } else if (!reply.text().isEmpty()) {
      // A word at a time, so that the app must put a stream together.
      for (String word : reply.text().split("(?= )", -1)) {
        events.add(event(word, List.of()));
      }
    }
    events.add(done(event("", List.of()), "stop"));
    return Response.stream(events);
  }

  Response loaded() {
    return Response.of(done(event("", List.of()), "load"));
  }

  Response rendered(RecordedChat.Prompt prompt) {
    if (prompt.text() == null) {
      throw new Refused(501, "FakeOllama cannot show this prompt, since " + prompt.whyUnknown());
    }
    ObjectNode event = event("", List.of());
    event.putObject("_debug_info").put("rendered_template", prompt.text());
    return Response.of(event);
  }

  private ObjectNode event(String text, List<ToolCall> calls) {
    ObjectNode event =
        Response.object()
            .put("model", request.model())
            .put("created_at", Instant.now().toString())
            .put("done", false);
    if (isGenerate) {
      return event.put("response", text);
    }
    ObjectNode message = event.putObject("message").put("role", "assistant").put("content", text);
    for (int i = 0; i < calls.size(); i++) {
      ToolCall call = calls.get(i);
      message
          .withArrayProperty("tool_calls")
          .addObject()
          .put("id", call.id().isEmpty() ? "call_" + i : call.id())
          .putObject("function")
          .put("index", i)
          .put("name", call.name())
          .putPOJO("arguments", call.arguments());
    }
    return event;
  }

  /** No tokens are counted, but frameworks expect the members. */
  private static ObjectNode done(ObjectNode event, String reason) {
    return event
        .put("done", true)
        .put("done_reason", reason)
        .put("prompt_eval_count", 0)
        .put("eval_count", 0);
  }
}
