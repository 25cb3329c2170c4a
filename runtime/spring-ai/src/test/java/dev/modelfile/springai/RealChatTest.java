package dev.modelfile.springai;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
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
      ChatModel model = chatModel(proxy.uri());
      Prompt prompt =
          new Prompt(
              messages, SpringAiAdapter.options(EveryParameter.spec(), leftOver::add).build());

      assertThat(model.call(prompt).getMetadata().getUsage().getCompletionTokens()).isBetween(1, 2);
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

    assertThat(reply(spec)).isEmpty();
    assertThat(reply(spec.toBuilder().stop("never").build())).isEqualTo("ENDENDEND");
  }

  private static String reply(ModelSpec spec) {
    Prompt prompt = new Prompt("Hi", SpringAiAdapter.options(spec).build());
    return chatModel(SERVER.uri()).call(prompt).getResult().getOutput().getText();
  }

  static ChatModel chatModel(URI server) {
    return OllamaChatModel.builder()
        .ollamaApi(OllamaApi.builder().baseUrl(server.toString()).build())
        .build();
  }
}
