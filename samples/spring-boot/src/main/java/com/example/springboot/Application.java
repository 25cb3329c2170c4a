package com.example.springboot;

import dev.modelfile.Modelfile;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.springai.SpringAiAdapter;
import java.net.URI;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Puts the model on the server at start-up, and asks it a question. */
@SpringBootApplication
@Modelfile(resource = "support.Modelfile", className = "SupportModel")
public class Application {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, args).close();
  }

  @Bean
  ChatClient support(
      ChatClient.Builder builder, @Value("${spring.ai.ollama.base-url}") URI server) {
    ModelSpec spec = SupportModel.get().spec();
    OllamaClient.of(server).ensure("support", spec);
    return builder.defaultOptions(SpringAiAdapter.options("support", spec)).build();
  }

  @Bean
  CommandLineRunner ask(ChatClient support) {
    return args -> System.out.println(support.prompt("How do I return a parcel?").call().content());
  }
}
