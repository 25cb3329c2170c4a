package com.example.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Message;
import dev.modelfile.ToolCall;
import dev.modelfile.test.FakeOllama;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** Tests what the app really sends. It needs no Ollama. */
@SpringBootTest
class ApplicationTest {
  @RegisterExtension
  static final FakeOllama ollama = FakeOllama.start(Path.of("src/test/resources/ollama.lock"));

  @DynamicPropertySource
  static void useTheFake(DynamicPropertyRegistry properties) {
    properties.add("spring.ai.ollama.base-url", ollama::uri);
  }

  @Autowired
  @Qualifier("support")
  ChatClient chat;

  @Test
  void theModelGetsItsSystemPrompt() {
    ollama.reply("Tomorrow.");

    assertThat(chat.prompt("When will it come?").call().content()).isEqualTo("Tomorrow.");
    assertThat(ollama.lastPrompt())
        .isEqualTo(
            """
            system: You answer questions about orders, in one sentence.
            user: When will it come?
            assistant:\
            """);
    assertThat(ollama.lastChat().options()).containsEntry("temperature", 0.2);
  }

  @Test
  void aStreamGoesOnAfterAToolCall() {
    ollama.reply(ToolCall.of("whereIs", Map.of())).reply("It is in Leeds.");

    List<String> parts =
        chat.prompt("Where is it?").tools(new Parcels()).stream().content().collectList().block();

    assertThat(String.join("", parts)).isEqualTo("It is in Leeds.");
    assertThat(ollama.lastChat().messages()).map(Message::content).endsWith("\"Leeds\"");
  }

  static class Parcels {
    @Tool(description = "Finds the customer's parcel")
    String whereIs() {
      return "Leeds";
    }
  }
}
