package dev.modelfile.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.test.FakeOllama;
import dev.modelfile.testing.StubServer;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.ChatClientBuilderCustomizer;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.ollama.OllamaChatModel;
import org.springframework.ai.ollama.api.OllamaApi;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;

class ChatClientsTest {
  @AutoClose private final FakeOllama ollama;

  /** Shows what the kit does not: the headers, and that nothing else was sent. */
  @AutoClose private final StubServer server;

  private final ApplicationContextRunner app;

  ChatClientsTest(@TempDir Path folder) throws IOException {
    ollama = App.fakeOllama(folder).reply("Done");
    server = new StubServer().otherwise(request -> request.sendTo(ollama.uri()));
    for (String name : List.of("support", "support-eu", "mistral")) {
      OllamaClient.of(ollama.uri()).create(name, Modelfiles.parse("FROM tiny"));
    }
    app = App.at(server.uri()).withPropertyValues("modelfile.ensure=false");
  }

  record Injected(
      @Qualifier("support") ChatClient support, @Qualifier("support-eu") ChatClient europe) {}

  record Unqualified(ChatClient any) {}

  @Test
  void eachNamedModelHasAClientThatSendsItsValues() {
    app.withPropertyValues(
            "modelfile.models.support.temperature=0.25", "spring.ai.ollama.chat.temperature=1.5")
        .withBean("support", String.class, () -> "another bean with that name")
        .withBean(Injected.class)
        .run(
            context -> {
              assertThat(server.requests()).isEmpty();
              assertThat(context.getBeansOfType(ChatClient.class)).hasSize(2);
              Injected clients = context.getBean(Injected.class);

              assertThat(requestOf(clients.support()).get("model").asText()).isEqualTo("support");
              assertThat(requestOf(clients.support()).at("/options/temperature").asDouble())
                  .isEqualTo(0.25);
              assertThat(requestOf(clients.support()).at("/options/stop")).hasToString("[\"END\"]");
              assertThat(requestOf(clients.europe()).get("model").asText()).isEqualTo("support-eu");
              assertThat(requestOf(clients.europe()).get("options").has("stop")).isFalse();
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClientKeepsTheAppsCustomizersAndObservation(boolean besideAnotherProvider) {
    List<String> observed = new CopyOnWriteArrayList<>();
    ObservationRegistry registry = ObservationRegistry.create();
    registry
        .observationConfig()
        .observationHandler(seen -> observed.add(seen.getClass().getSimpleName()));
    ApplicationContextRunner customized =
        app.withBean(ObservationRegistry.class, () -> registry)
            .withBean(
                ChatClientBuilderCustomizer.class,
                () -> builder -> builder.defaultSystem("Customized"))
            .withBean(Injected.class);

    (besideAnotherProvider ? customized.withUserConfiguration(AnotherProvider.class) : customized)
        .run(
            context -> {
              JsonNode request = requestOf(context.getBean(Injected.class).support());

              assertThat(request.at("/messages/0/content").asText()).isEqualTo("Customized");
              assertThat(observed).contains("ChatClientObservationContext");
            });
  }

  @Configuration(proxyBeanMethods = false)
  static class AnotherProvider {
    @Bean
    @Primary
    ChatModel other() {
      return prompt -> new ChatResponse(List.of());
    }
  }

  @Test
  void aMockOrASpyOfTheChatModelGetsTheCall() {
    OllamaChatModel real =
        OllamaChatModel.builder()
            .ollamaApi(OllamaApi.builder().baseUrl(server.uri().toString()).build())
            .build();
    OllamaChatModel spy = Mockito.spy(real);
    ChatResponse mocked = new ChatResponse(List.of(new Generation(new AssistantMessage("Mocked"))));
    Mockito.doReturn(mocked).when(spy).call(Mockito.any(Prompt.class));

    for (ApplicationContextRunner mocking :
        List.of(
            app.withBean(OllamaChatModel.class, () -> spy),
            app.withPropertyValues("spring.ai.model.chat=none")
                .withBean(ChatModel.class, () -> prompt -> mocked))) {
      mocking.run(
          context ->
              assertThat(context.getBean("support", ChatClient.class).prompt("Hi").call().content())
                  .isEqualTo("Mocked"));
    }
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void theTokenAndTheRulesAreForTheModelsClientsAlone() {
    app.withPropertyValues("modelfile.authorization=Bearer s3cret")
        .run(
            context -> {
              assertThat(requestOf(context.getBean("support", ChatClient.class)).has("truncate"))
                  .isTrue();
              assertThat(
                      requestOf(context.getBean(ChatClient.Builder.class).build()).has("truncate"))
                  .isFalse();
              assertThat(server.requests())
                  .map(StubServer.Request::authorization)
                  .containsExactly("Bearer s3cret", null);
            });
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void withDeploymentOffAnOverrideThatCannotReachTheModelIsAWarning(CapturedOutput log) {
    app.withPropertyValues("modelfile.models.support.seed=1")
        .run(context -> assertThat(log).doesNotContain("cannot carry"));
    app.withPropertyValues("modelfile.models.support.system=New")
        .run(context -> assertThat(log).contains("'support' has a new system"));
  }

  @Test
  void theAppsOwnBeansWin() {
    app.withUserConfiguration(OwnBeans.class)
        .withBean(Injected.class)
        .withBean(Unqualified.class)
        .run(
            context -> {
              assertThat(context.getBean(App.Support.class).temperature()).isEqualTo(0.125);
              Injected clients = context.getBean(Injected.class);
              assertThat(requestOf(clients.support()).at("/options/temperature").asDouble())
                  .isEqualTo(0.125);
              assertThat(clients.europe())
                  .isSameAs(context.getBean("own"))
                  .isSameAs(context.getBean(Unqualified.class).any());
              assertThat(context.getBeansOfType(ChatClient.class)).hasSize(2);
            });
  }

  @Configuration(proxyBeanMethods = false)
  static class OwnBeans {
    @Bean
    App.Support colder() {
      return SupportModelfile.builder().temperature(0.125).build();
    }

    @Bean
    @Qualifier("support-eu")
    ChatClient own(ChatClient.Builder builder) {
      return builder.build();
    }
  }

  private JsonNode requestOf(ChatClient client) throws IOException {
    assertThat(client.prompt("Hi").call().content()).isEqualTo("Done");
    return server.requests().get(server.requests().size() - 1).json();
  }
}
