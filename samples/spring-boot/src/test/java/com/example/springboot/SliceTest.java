package com.example.springboot;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.ollama.ContextOverflowException;
import dev.modelfile.springboot.ModelfileAutoConfiguration;
import dev.modelfile.test.FakeOllama;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.model.ollama.autoconfigure.OllamaApiAutoConfiguration;
import org.springframework.ai.model.ollama.autoconfigure.OllamaChatAutoConfiguration;
import org.springframework.ai.model.tool.autoconfigure.ToolCallingAutoConfiguration;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Starts the models and their clients, and nothing else of the app. */
@SpringJUnitConfig
@ImportAutoConfiguration({
  ModelfileAutoConfiguration.class,
  OllamaApiAutoConfiguration.class,
  OllamaChatAutoConfiguration.class,
  ToolCallingAutoConfiguration.class
})
class SliceTest {
  @RegisterExtension
  static final FakeOllama ollama = FakeOllama.start(Path.of("src/test/resources/ollama.lock"));

  @DynamicPropertySource
  static void useTheFake(DynamicPropertyRegistry properties) {
    properties.add("spring.ai.ollama.base-url", ollama::uri);
    properties.add("modelfile.overflow", () -> "fail");
  }

  @Test
  void aChatThatIsTooLongFails(@Autowired @Qualifier("support") ChatClient chat) {
    ollama.overflowAbove(1);

    assertThatThrownBy(() -> chat.prompt("Hi").call().content())
        .isInstanceOf(ContextOverflowException.class);
  }
}
