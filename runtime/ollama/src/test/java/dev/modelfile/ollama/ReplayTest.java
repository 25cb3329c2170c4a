package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.FileCheck;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.testing.ScriptedOllama;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the effective model, {@code diff} and {@code create} to the answers of a real 0.33. */
class ReplayTest {
  /** Their bases hide a Jinja template that has won. */
  private static final List<String> IN_DOUBT =
      List.of("go-wins.go", "go-wins.bare", "short-role-test.go", "short-role-test.bare");

  /** These have no template of either kind, so a chat gets the runner's ChatML. */
  private static final List<String> CHAT_ML = List.of("no-template", "no-template.system");

  @TempDir Path folder;
  private final List<Diagnostic> warnings = new ArrayList<>();

  private OllamaClient clientOf(RecordedOllama server) {
    warnings.clear();
    return OllamaClient.fromEnvironment(
            Map.of(
                "OLLAMA_HOST", server.stub.uri().toString(), "XDG_CACHE_HOME", folder.toString()))
        .withWarningListener(warnings::add);
  }

  @TestFactory
  Stream<DynamicTest> whatWeForeseeIsWhatTheServerDid() {
    Map<String, JsonNode> rows = RecordedOllama.rows();
    assertThat(rows).hasSize(56);
    return rows.keySet().stream()
        .map(name -> DynamicTest.dynamicTest(name, () -> replay(rows.get(name), rows)));
  }

  private void replay(JsonNode row, Map<String, JsonNode> rows) throws IOException {
    String name = row.get("name").asText();
    try (RecordedOllama server = new RecordedOllama()) {
      OllamaClient ollama = clientOf(server);
      ModelfileReader reader = Modelfiles.reader().files(FileCheck.REQUIRED).ollama("0.33.0");
      if (row.has("base")) {
        server.has(rows.get(row.get("base").asText()));
        Path lock = folder.resolve(name + ".lock");
        ollama.planLock(lock, List.of(row.get("base").asText())).write();
        reader = reader.lock(lock);
      } else {
        TinyModel.of(row.get("weights")).write(folder.resolve("m.gguf"));
      }
      Report report = reader.checkText(row.get("text").asText(), folder.resolve("Modelfile"));
      ModelSpec spec = report.spec().orElseThrow();
      assertSource(row, spec, report);
      assertCapabilities(row, spec);
      row.get("answers").forEach(answer -> assertPrompt(answer, spec, IN_DOUBT.contains(name)));

      server.willMake(row);
      assertThat(List.of(ollama.ensure(name, spec), ollama.ensure(name, spec)))
          .containsExactly(true, false);
      assertThat(warnings).noneMatch(warning -> warning.code().equals("missing-capability"));
      if (IN_DOUBT.contains(name)) {
        assertThat(warnings)
            .isNotEmpty()
            .allMatch(warning -> warning.message().startsWith("the server ignores this TEMPLATE"));
      }
    }
  }

  private static void assertSource(JsonNode row, ModelSpec spec, Report report) {
    String name = row.get("name").asText();
    PromptSource used =
        row.at("/show/modelfile").asText().contains("\nRENDERER ")
            ? PromptSource.RENDERER
            : row.at("/show/template").asText().contains("{%")
                ? PromptSource.JINJA
                : PromptSource.TEMPLATE;
    boolean isUnknown = IN_DOUBT.contains(name) || CHAT_ML.contains(name);
    assertThat(spec.effective().promptSource()).isEqualTo(isUnknown ? PromptSource.UNKNOWN : used);
    if (IN_DOUBT.contains(name)) {
      assertThat(report.diagnostics())
          .singleElement()
          .asString()
          .contains("warning", "ignores it for a Jinja", "takes away the base's tools");
    } else if (CHAT_ML.contains(name)) {
      assertThat(report.diagnostics())
          .singleElement()
          .asString()
          .contains("missing-template", "ChatML");
    } else if (used == PromptSource.TEMPLATE) {
      assertThat(report.toString()).doesNotContain("template-ignored");
    }
  }

  private static void assertCapabilities(JsonNode row, ModelSpec spec) {
    List<String> listed = row.at("/show/capabilities").valueStream().map(JsonNode::asText).toList();
    Effective model = Specs.effectiveOf(spec);
    for (String capability : List.of("tools", "thinking", "insert")) {
      boolean has = listed.contains(capability);
      assertThat(has ? model.lacks(capability) : model.capabilities().contains(capability))
          .as("wrong about %s", capability)
          .isFalse();
      assertThat(
              model.lacks(capability)
                  || model.capabilities().contains(capability)
                  || IN_DOUBT.contains(row.get("name").asText()))
          .as("knows about %s", capability)
          .isTrue();
    }
  }

  private static void assertPrompt(JsonNode answer, ModelSpec spec, boolean isInDoubt) {
    Chat chat = OllamaJson.chat(answer.get("request").toString());
    boolean isBareGenerate =
        spec.effective().promptSource() == PromptSource.UNKNOWN
            && !isInDoubt
            && !chat.prompt().isEmpty();
    if (spec.effective().promptSource() != PromptSource.TEMPLATE && !isBareGenerate) {
      assertThatThrownBy(() -> spec.render(chat))
          .isInstanceOf(TemplateException.class)
          .hasMessageContaining("render --model");
    } else if (answer.has("prompt")) {
      assertThat(spec.render(chat)).isEqualTo(answer.get("prompt").asText());
    }
  }

  @Test
  void theScriptedStubShowsAModelAsTheRealServerDid() throws IOException {
    JsonNode real = RecordedOllama.rows().get("no-template.parser").get("show");
    String text = real.get("modelfile").asText();
    try (ScriptedOllama stub = new ScriptedOllama("0.33.0")) {
      JsonNode shown =
          stub.has(
              "no-template.parser",
              text.substring(text.indexOf("\nFROM ") + 1).replaceFirst("TEMPLATE .*\n", ""));

      for (String member : List.of("/modelfile", "/template", "/capabilities", "/details/format")) {
        assertThat(shown.at(member)).isEqualTo(real.at(member));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jinja-only.bare, FROM jinja-only",
    "jinja-only, 'FROM jinja-only\nTEMPLATE {{ .Prompt }}'"
  })
  void aBareTemplateThatComesOrGoesOverJinjaIsDrift(String onServer, String modelfile)
      throws IOException {
    Map<String, JsonNode> rows = RecordedOllama.rows();
    try (RecordedOllama server = new RecordedOllama()) {
      server.has(rows.get("jinja-only"));
      server.has(rows.get(onServer).<ObjectNode>deepCopy().put("name", "m"));

      assertThat(clientOf(server).diff("m", Modelfiles.parse(modelfile)))
          .singleElement()
          .asString()
          .contains("template:", "Jinja", "{{ .Prompt }}");
    }
  }
}
