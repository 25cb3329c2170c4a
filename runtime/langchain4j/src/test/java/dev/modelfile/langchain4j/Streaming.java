package dev.modelfile.langchain4j;

import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.StreamingChatModel;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Waits for the whole of a streamed reply. */
final class Streaming {
  private Streaming() {}

  static ChatResponse chat(StreamingChatModel model, String question) {
    return chat(model, List.of(UserMessage.from(question)));
  }

  static ChatResponse chat(StreamingChatModel model, List<ChatMessage> messages) {
    CompletableFuture<ChatResponse> whole = new CompletableFuture<>();
    model.chat(
        messages,
        new StreamingChatResponseHandler() {
          @Override
          public void onCompleteResponse(ChatResponse response) {
            whole.complete(response);
          }

          @Override
          public void onError(Throwable error) {
            whole.completeExceptionally(error);
          }
        });
    return whole.orTimeout(2, TimeUnit.MINUTES).join();
  }
}
