package com.example.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ApplicationTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @Test
  void goesFromTheModelfileToAnAnswer() throws IOException {
    // The tiny model stands in for the base, so that nothing is pulled.
    SERVER.cli("cp", OllamaServer.BASE, SupportModelfile.FROM).succeeded();
    try (StubServer proxy = SERVER.recordingProxy()) {
      Application.main(new String[] {"--spring.ai.ollama.base-url=" + proxy.uri()});

      JsonNode request = proxy.posts("/api/chat").get(0).json();
      assertThat(request.get("model").asText()).startsWith("support:mf-");
      assertThat(request.at("/options/temperature").asDouble())
          .isEqualTo(SupportModelfile.TEMPERATURE);
    }
  }
}
