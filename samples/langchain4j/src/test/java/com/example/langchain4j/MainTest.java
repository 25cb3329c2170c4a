package com.example.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MainTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @Test
  void goesFromTheModelfileToAnAnswer() throws IOException {
    // The tiny model stands in for the base, so that nothing is pulled.
    SERVER.cli("cp", OllamaServer.BASE, SupportModel.FROM).succeeded();
    try (StubServer proxy = SERVER.recordingProxy()) {
      assertThat(Main.ask(OllamaClient.of(proxy.uri()), "Hi")).isNotEmpty();
      assertThat(proxy.posts("/api/chat").get(0).json().get("model").asText())
          .startsWith("support:mf-");
    }
  }
}
