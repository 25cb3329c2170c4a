package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.model.chat.StreamingChatModel;
import dev.modelfile.BaseModel;
import dev.modelfile.ToolCall;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.test.FakeOllama;
import dev.modelfile.testing.LockText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What LangChain4j makes of the test kit's replies. */
class TestKitTest {
  @Test
  void aStreamCarriesAToolCallThenTextAndThenAFailure(@TempDir Path folder) throws IOException {
    BaseModel base =
        BaseModel.builder("base").template("{{ range .Messages }}{{ .Content }}|{{ end }}").build();
    try (FakeOllama ollama =
        FakeOllama.start(
            Files.writeString(
                folder.resolve("ollama.lock"), LockText.of("0.24.0", List.of(base))))) {
      ChatRules rules =
          ChatRules.of("support", Modelfiles.parse("FROM base\nSYSTEM Brief."))
              .pinnedOn(OllamaClient.of(ollama.uri()));
      StreamingChatModel model = LangChain4jAdapter.streamingChatModel(rules).build();
      ollama
          .reply(ToolCall.of("now", Map.of("zone", "UTC")))
          .reply("It is noon.")
          .fail(500, "out of memory");

      assertThat(Streaming.chat(model, "When?").aiMessage().toolExecutionRequests())
          .singleElement()
          .satisfies(call -> assertThat(call.arguments()).contains("UTC"));
      assertThat(Streaming.chat(model, "When?").aiMessage().text()).isEqualTo("It is noon.");
      assertThatThrownBy(() -> Streaming.chat(model, "When?"))
          .hasMessageContaining("out of memory");
      assertThat(ollama.lastPrompt()).isEqualTo("Brief.|When?|");
    }
  }
}
