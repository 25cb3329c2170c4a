package dev.modelfile.springboot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.ollama.ContextOverflowException;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;

/** What the starter does on a real server. Each reply is the prompt that the server built. */
@ExtendWith(OutputCaptureExtension.class)
class RequestsTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final String SUPPORT = "modelfile.models.support.";

  @AutoClose private StubServer proxy;
  private ApplicationContextRunner app;

  @BeforeEach
  void start() throws IOException {
    // The second is there so that no mistake in the order of creation can make the server pull.
    SERVER.createChatMl("chatml");
    SERVER.createChatMl("support");
    proxy = SERVER.echoingProxy();
    app = App.at(proxy.uri()).withPropertyValues(SUPPORT + "from=chatml", SUPPORT + "num-ctx=256");
  }

  private static ChatClient.ChatClientRequestSpec ask(ApplicationContext context, String model) {
    return context.getBean(model, ChatClient.class).prompt().user("Hi");
  }

  @Test
  void aSecondVersionChangesNeitherTheRunningOneNorItsChild(CapturedOutput log) {
    app.run(
        first ->
            app.withPropertyValues(SUPPORT + "system=Be new.")
                .run(
                    second -> {
                      for (String model : List.of("support", "support-eu")) {
                        assertThat(ask(first, model).call().content())
                            .isEqualTo("system:Be brief.|user:Hi|");
                        assertThat(ask(second, model).call().content())
                            .isEqualTo("system:Be new.|user:Hi|");
                      }
                      assertThat(log)
                          .contains(
                              "'support' was replaced",
                              "system: expected 'Be new.', but the server has 'Be brief.'");
                    }));
  }

  @Test
  void verifyWritesNothingAndStopsWithTheDifferences() {
    app.run(context -> assertThat(context).hasNotFailed());
    proxy.requests().clear();
    ApplicationContextRunner verifying = app.withPropertyValues("modelfile.deploy=verify");

    verifying.run(
        context -> assertThat(ask(context, "support-eu").call().content()).contains("Be brief."));
    verifying
        .withPropertyValues(SUPPORT + "system=Other")
        .run(
            context ->
                assertThat(App.analysisOf(context)).contains("system: expected 'Other'", "--pin"));
    assertThat(proxy.requests())
        .map(StubServer.Request::path)
        .isSubsetOf("/api/version", "/api/tags", "/api/show", "/api/chat");
  }

  @ParameterizedTest
  @CsvSource({"plain, support-eu, false", "pinned, support-eu:mf-, true"})
  void onlyTheChosenNamesAreCreated(String names, String chatsWith, boolean arePinned) {
    app.withPropertyValues(
            "modelfile.names=" + names,
            SUPPORT + "system=" + names,
            "modelfile.request-system=append")
        .run(
            context -> {
              assertThat(ask(context, "support-eu").system("Acme.").call().content())
                  .isEqualTo("system:" + names + "\n\nAcme.|user:Hi|");
              assertThat(proxy.posts("/api/chat").get(0).json().get("model").asText())
                  .startsWith(chatsWith);
              for (StubServer.Request created : proxy.posts("/api/create")) {
                assertThat(created.json().get("model").asText().contains(":mf-"))
                    .isEqualTo(arePinned);
              }
            });
  }

  @Test
  void aModelThatHasGoneIsDownUntilACallMakesItAgainWithItsParent() {
    app.run(
        context -> {
          HealthIndicator health =
              context.getBean("modelfileHealthIndicator", HealthIndicator.class);
          assertThat(health.health().getStatus()).hasToString("UP");
          context
              .getBean(Startup.class)
              .rules()
              .values()
              .forEach(rules -> SERVER.cli("rm", rules.name()).succeeded());
          assertThat(health.health().getStatus()).hasToString("DOWN");

          assertThat(ask(context, "support-eu").stream().content().blockFirst())
              .isEqualTo("system:Be brief.|user:Hi|");
          assertThat(health.health().getStatus()).hasToString("UP");
        });
  }

  @Test
  void aRuleForOneModelBeatsTheOneForAllAndEachOverflowIsCounted() {
    app.withPropertyValues("modelfile.overflow=fail", SUPPORT + "overflow=trim")
        .run(
            context -> {
              MeterRegistry meters = new SimpleMeterRegistry();
              context.getBean(MeterBinder.class).bindTo(meters);
              List<org.springframework.ai.chat.messages.Message> history =
                  List.of(new UserMessage("x".repeat(300)), new AssistantMessage("a"));

              assertThat(ask(context, "support").messages(history).call().content())
                  .isEqualTo("system:Be brief.|user:Hi|");
              assertThatThrownBy(
                      () -> ask(context, "support-eu").messages(history).call().content())
                  .isInstanceOf(ContextOverflowException.class)
                  .hasMessageContaining("256 tokens");
              assertThat(proxy.posts("/api/chat")).hasSize(3);
              assertThat(
                      meters
                          .get("modelfile.overflows")
                          .tag("model", "support")
                          .functionCounter()
                          .count())
                  .isOne();
            });
  }
}
