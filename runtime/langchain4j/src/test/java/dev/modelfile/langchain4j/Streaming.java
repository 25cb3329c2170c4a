package dev.modelfile.langchain4j;

import dev.langchain4j.model.chat.StreamingChatModel;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Waits for the whole of a streamed reply. */
final class Streaming {
  private Streaming() {}

  static ChatResponse chat(StreamingChatModel model, String question) {
    CompletableFuture<ChatResponse> whole = new CompletableFuture<>();
    model.chat(
        question,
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
