package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void aModelThatSaysOnlyItsInheritedStopGivesAnEmptyReply(@TempDir Path folder)
      throws IOException {
    new TinyModel().says("END").write(folder.resolve("m.gguf"));
    Path base =
        Files.writeString(folder.resolve("Modelfile"), "FROM ./m.gguf\nPARAMETER stop END\n");
    SERVER.createWithCli("stopper", base).succeeded();
    ModelSpec spec = Modelfiles.builder().from("stopper").numPredict(3).temperature(0).build();
    String url = SERVER.uri().toString();
    var streaming =
        OllamaStreamingChatModel.builder()
            .defaultRequestParameters(LangChain4jAdapter.parameters(spec, leftOver -> {}))
            .baseUrl(url)
            .build();
    ModelSpec otherStop = spec.toBuilder().stop("never").build();

    assertThat(LangChain4jAdapter.chatModel(spec).baseUrl(url).build().chat("Hi")).isNullOrEmpty();
    assertThat(Streaming.chat(streaming, "Hi").aiMessage().text()).isNullOrEmpty();
    assertThat(LangChain4jAdapter.chatModel(otherStop).baseUrl(url).build().chat("Hi"))
        .isEqualTo("ENDENDEND");
  }
}
