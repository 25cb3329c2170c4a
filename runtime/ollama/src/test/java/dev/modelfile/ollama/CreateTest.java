package dev.modelfile.ollama;

import static dev.modelfile.testing.ScriptedOllama.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Diagnostic;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.ScriptedOllama;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code create} sends, and what it says of the model that comes of it. It needs no Ollama.
 */
class CreateTest {
  private static final String WITH_TOOLS =
      "{{ .Tools }}{{ range .Messages }}{{ .Content }}{{ end }}";
  private static final String PLAIN = "{{ range .Messages }}{{ .Content }}{{ end }}";

  private final List<Diagnostic> warnings = new ArrayList<>();
  private ScriptedOllama server;
  private OllamaClient ollama;

  @BeforeEach
  void start(@TempDir Path cache) throws IOException {
    server = new ScriptedOllama("0.40.16");
    ollama = Clients.quiet(server.environment(cache)).withWarningListener(warnings::add);
    server.has("base", WEIGHTS);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private ObjectNode hasTemplate(String name, String template) {
    return server.has(name, WEIGHTS + "TEMPLATE " + template + "\n").put("template", template);
  }

  @ParameterizedTest
  @CsvSource({
    "Base:Latest, base:latest",
    "library/BASE, base:latest",
    "base, base",
    "team/mixed, Team/Mixed:latest",
    "Absent, Absent"
  })
  void aBaseIsSentInTheServersLetterCaseSoThatNothingIsPulled(String written, String sent)
      throws IOException {
    server.has("Team/Mixed", WEIGHTS);
    ollama.create("m", Modelfiles.parse("FROM " + written));

    assertThat(server.stub.posts("/api/create").get(0).json().get("from").asText()).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(strings = {"app:v1-cloud", "app:local", "app:CLOUD", "team/app:v1:local"})
  void aNameThatNoChatCouldReachIsRefused(String name) {
    ModelSpec spec = Modelfiles.parse("FROM base");
    assertThatThrownBy(() -> ollama.create(name, spec)).hasMessageContaining("no chat could reach");
    assertThatThrownBy(() -> ollama.ensure(name, spec)).hasMessageContaining("no chat could reach");
    ollama.create("my-cloud", spec);
    ollama.create("localhost:5000/local/cloud:cloudy", spec);

    assertThat(server.stub.posts("/api/create")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"gguf_chat_template, Jinja template in the weights", "renderer_parser, a RENDERER"})
  void templateSourceShowsThatTheTemplateIsIgnored(String source, String words) {
    server.onCreate(() -> hasTemplate("m", PLAIN).put("template_source", source));
    ollama.create("m", Modelfiles.parse("FROM base\nTEMPLATE " + PLAIN));

    assertThat(warnings).singleElement().asString().contains(":2:1", words, "[template-ignored]");
  }

  @Test
  void aDoubtIsSettledByWhatTheServerMade() {
    hasTemplate("base", WITH_TOOLS).withArrayProperty("capabilities").add("tools");
    server.onCreate(() -> hasTemplate("m", PLAIN));
    ollama.create("m", Modelfiles.parse("FROM base\nTEMPLATE " + PLAIN));

    assertThat(warnings).map(Diagnostic::code).containsExactly("capability-lost");
  }

  @Test
  void aCapabilityThatWeForesawAndTheModelLacksIsAWarning() {
    server.has("base", WEIGHTS).withArrayProperty("capabilities").add("vision");
    server.onCreate(() -> server.has("m", WEIGHTS));
    ollama.create("m", Modelfiles.parse("FROM base"));
    ollama.create(
        "m", Modelfiles.reader().suppress("missing-capability").parse("# Quiet\nFROM base"));

    assertThat(warnings).singleElement().asString().contains("should have vision");
  }

  @Test
  void templateSourceTellsABareTemplateFromNone() {
    server.has("base", WEIGHTS).put("template_source", "none");
    server.has("m", WEIGHTS).put("template_source", "go_template");

    assertThat(ollama.diff("m", Modelfiles.parse("FROM base\nTEMPLATE {{ .Prompt }}"))).isEmpty();
    assertThat(ollama.diff("m", Modelfiles.parse("FROM base")))
        .map(Difference::name)
        .containsExactly("template");
  }

  @Test
  void aGoTemplateIsNotRenderedWhereTheServerSaysThatJinjaIsInUse() {
    hasTemplate("base", PLAIN).put("template_source", "gguf_chat_template");
    ModelSpec child =
        Modelfiles.parse("FROM base")
            .checkAgainst("0.40.16", ollama.base("base").orElseThrow())
            .spec()
            .orElseThrow();

    assertThat(child.effective().promptSource()).isEqualTo(PromptSource.UNKNOWN);
  }

  @Test
  void aServersSamplingDefaultsAreKnownAndAreNoDrift() {
    server
        .has("base", WEIGHTS)
        .putObject("model_info")
        .put("general.sampling.temp", 0.6000000238418579);
    server.has("m", WEIGHTS);

    assertThat(ollama.base("base").orElseThrow().samplingDefaults())
        .isEqualTo(Map.of("temperature", 0.6));
    assertThat(ollama.diff("m", Modelfiles.parse("FROM base"))).isEmpty();
  }

  @Test
  void aModelThatAnotherClientIsWritingIsAskedForAgain() {
    Set<String> interrupted = ConcurrentHashMap.newKeySet();
    server.stub.otherwise(
        request ->
            request.method().equals("POST") && interrupted.add(request.path())
                ? new StubServer.Reply(
                    request.path().equals("/api/show") ? 500 : 200, "{\"error\":\"EOF\"}")
                : server.answer(request));

    assertThat(ollama.ensure("m", Modelfiles.parse("FROM base"))).isTrue();
    assertThat(server.stub.posts("/api/create")).hasSize(2);
  }
}
