package dev.modelfile.springboot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.Parameter;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.test.FakeOllama;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.model.ollama.autoconfigure.OllamaConnectionDetails;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.StandardEnvironment;

class StartupTest {
  @Test
  void aServerThatIsDownSaysWhichPropertyToSet() throws IOException {
    App.at(closedPort())
        .run(
            context ->
                assertThat(App.analysisOf(context))
                    .contains(
                        "Start Ollama, or set spring.ai.ollama.base-url", "modelfile.ensure=false")
                    .doesNotContain("OLLAMA_HOST"));
  }

  @Test
  void theAddressComesFromTheConnectionDetailsAndARefusalKeepsItsReason() throws IOException {
    try (StubServer server =
        new StubServer().on("/api/version", 500, "{\"error\":\"out of order\"}")) {
      App.at(closedPort())
          .withBean(OllamaConnectionDetails.class, () -> () -> server.uri().toString())
          .run(
              context ->
                  assertThat(App.analysisOf(context))
                      .contains("out of order")
                      .doesNotContain("Start Ollama"));
    }
  }

  @Test
  void theAppsOwnOllamaClientWins() throws IOException {
    try (StubServer server = new StubServer()) {
      App.at(closedPort())
          .withBean(
              OllamaClient.class,
              () -> OllamaClient.of(server.uri()).withAuthorization("Bearer own"))
          .run(
              context ->
                  assertThat(server.requests().get(0).authorization()).isEqualTo("Bearer own"));
    }
  }

  @Test
  void aRefusalOfTheTokenSaysWhichPropertyToSetAndNeverShowsIt() throws IOException {
    try (StubServer server =
        new StubServer().on("/api/version", 401, "{\"error\":\"s3cret has expired\"}")) {
      App.at(server.uri())
          .withPropertyValues("modelfile.authorization=Bearer s3cret")
          .run(
              context ->
                  assertThat(App.analysisOf(context))
                      .contains("modelfile.authorization", "*** has expired")
                      .doesNotContain("s3cret", "Correct the Modelfile"));
      assertThat(server.requests().get(0).authorization()).isEqualTo("Bearer s3cret");
    }
  }

  @Test
  void startUpWaitsForAServerOnlyIfAsked(@TempDir Path folder) throws IOException {
    AtomicInteger refusalsLeft = new AtomicInteger(3);
    try (FakeOllama ollama = App.fakeOllama(folder);
        StubServer proxy = new StubServer()) {
      proxy.otherwise(
          request ->
              refusalsLeft.getAndDecrement() > 0
                  ? new StubServer.Reply(504, "")
                  : request.sendTo(ollama.uri()));
      ApplicationContextRunner app = App.at(proxy.uri());

      app.run(context -> assertThat(App.analysisOf(context)).contains("modelfile.wait"));
      app.withPropertyValues("modelfile.wait=60s")
          .run(context -> assertThat(context).hasNotFailed());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "modelfile.deploy=maybe, '[create, verify, off]'",
    "modelfile.wait=long, 60s",
    "modelfile.models.support.overflow=cut, '[warn, fail, trim, ignore]'",
    "modelfile.models.support.name=x, @Modelfile(name",
    "modelfile.models.support.deploy=off, Write modelfile.deploy"
  })
  void aBadSettingSaysWhatToWrite(String property, String words) throws IOException {
    App.at(closedPort())
        .withPropertyValues(property)
        .run(
            context -> assertThat(App.analysisOf(context)).contains(words).doesNotContain("newer"));
  }

  @Test
  void withoutSpringAiItSaysWhatToAdd() {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(ModelfileAutoConfiguration.class))
        .withClassLoader(new FilteredClassLoader("org.springframework.ai"))
        .run(
            context ->
                assertThat(App.analysisOf(context)).contains("spring-ai-starter-model-ollama"));
  }

  @Test
  void twoModelsMayNotShareAName() {
    List<GeneratedModel> twins =
        List.of(
            new GeneratedModel(SupportModelfile.class, App.Support.class, "support"),
            new GeneratedModel(EuropeModelfile.class, EuropeModelfile.class, "support:latest"));

    assertThatThrownBy(
            () -> new Models(twins, new DefaultListableBeanFactory(), new StandardEnvironment()))
        .hasMessageContainingAll("SupportModelfile", "EuropeModelfile", "both have the name");
  }

  @Nested
  class OnARealServer {
    @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

    @Test
    void createsEachNamedModelOnceWithItsOverridesAndABaseFirst() throws IOException {
      try (StubServer proxy = SERVER.recordingProxy()) {
        // Should the order be wrong, the server must not be asked to pull "support".
        SERVER.cli("cp", OllamaServer.BASE, "support").succeeded();
        ApplicationContextRunner app =
            App.at(proxy.uri()).withPropertyValues("modelfile.models.support.temperature=0.25");

        app.run(context -> assertThat(context).hasNotFailed());
        app.run(context -> assertThat(context).hasNotFailed());

        List<String> created = new ArrayList<>();
        for (StubServer.Request request : proxy.posts("/api/create")) {
          created.add(request.json().get("model").asText());
        }
        assertThat(created)
            .map(name -> name.replaceFirst("\\p{XDigit}{12}", ""))
            .containsExactly("support", "support:mf-", "support-eu", "support-eu:mf-");
        assertThat(proxy.posts("/api/create").get(3).json().get("from").asText())
            .isEqualTo(created.get(1));
        assertThat(
                OllamaClient.of(SERVER.uri())
                    .show("support-eu")
                    .orElseThrow()
                    .get(Parameter.TEMPERATURE))
            .contains(0.25);
      }
    }
  }

  private static URI closedPort() throws IOException {
    try (StubServer gone = new StubServer()) {
      return gone.uri();
    }
  }
}
