package com.example.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.test.FakeOllama;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MainTest {
  @RegisterExtension
  static final FakeOllama ollama = FakeOllama.start(Path.of("src/test/resources/ollama.lock"));

  @Test
  void goesFromTheModelfileToAnAnswer() {
    ollama.reply("Tomorrow.");

    assertThat(Main.ask(OllamaClient.of(ollama.uri()), "When?")).isEqualTo("Tomorrow.");
    assertThat(ollama.lastChat().model()).startsWith("support:mf-");
    assertThat(ollama.lastPrompt()).contains(SupportModel.SYSTEM, "When?");
  }
}
