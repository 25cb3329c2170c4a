package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.ChatModel;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RealChatTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @Test
  void completesAChatWithTheSpecsOptionsInTheRequest() throws IOException {
    List<String> leftOver = new ArrayList<>();
    List<ChatMessage> messages =
        new ArrayList<>(LangChain4jAdapter.messages(EveryParameter.spec()));
    messages.add(UserMessage.from("Go"));
    try (StubServer proxy = SERVER.recordingProxy()) {
      ChatModel model =
          LangChain4jAdapter.chatModel(EveryParameter.spec(), leftOver::add)
              .baseUrl(proxy.uri().toString())
              .build();

      assertThat(model.chat(messages).tokenUsage().outputTokenCount()).isBetween(1, 2);
      EveryParameter.assertCarried(proxy.posts("/api/chat").get(0).json(), leftOver);
    }
  }
}
