package dev.modelfile.springai;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.ai.chat.messages.Message;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.ollama.OllamaChatModel;
import org.springframework.ai.ollama.api.OllamaApi;

class RealChatTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @Test
  void completesAChatWithTheSpecsOptionsInTheRequest() throws IOException {
    List<String> leftOver = new ArrayList<>();
    List<Message> messages = new ArrayList<>(SpringAiAdapter.messages(EveryParameter.spec()));
    messages.add(new UserMessage("Go"));
    try (StubServer proxy = SERVER.recordingProxy()) {
      ChatModel model =
          OllamaChatModel.builder()
              .ollamaApi(OllamaApi.builder().baseUrl(proxy.uri().toString()).build())
              .build();
      Prompt prompt =
          new Prompt(
              messages, SpringAiAdapter.options(EveryParameter.spec(), leftOver::add).build());

      assertThat(model.call(prompt).getMetadata().getUsage().getCompletionTokens()).isBetween(1, 2);
      EveryParameter.assertCarried(proxy.posts("/api/chat").get(0).json(), leftOver);
    }
  }
}
