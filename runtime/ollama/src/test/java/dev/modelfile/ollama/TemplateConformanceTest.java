package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.Chat;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Compares rendering with what Ollama's own engine made of the same templates and requests. */
class TemplateConformanceTest {
  @TestFactory
  Stream<DynamicTest> ownTemplates() throws IOException {
    return renders(Fixtures.own("language-templates.jsonl"), Fixtures.own("requests.json"));
  }

  @TestFactory
  Stream<DynamicTest> sharedTemplates() throws IOException {
    return renders(Fixtures.shared("templates.jsonl"), Fixtures.shared("requests.json"));
  }

  @Test
  void ollamasOwnTemplatesDrawNoDiagnostic() {
    assertThat(Fixtures.jsonLines(Fixtures.shared("templates.jsonl")))
        .filteredOn(entry -> entry.get("name").asText().startsWith("ollama/"))
        .isNotEmpty()
        .allSatisfy(
            entry ->
                assertThat(
                        Modelfiles.builder()
                            .from("base")
                            .template(entry.get("template").asText())
                            .check()
                            .diagnostics())
                    .isEmpty());
  }

  private static Stream<DynamicTest> renders(Path templates, Path requestsFile) throws IOException {
    JsonNode requests = OllamaJson.MAPPER.readTree(requestsFile.toFile());
    return Fixtures.jsonLines(templates).stream()
        .map(entry -> dynamicTest(entry.get("name").asText(), () -> check(entry, requests)));
  }

  private static void check(JsonNode entry, JsonNode requests) {
    String source = entry.get("template").asText();
    if (entry.has("parseError")) {
      assertThatThrownBy(() -> PromptTemplate.parse(source)).isInstanceOf(TemplateException.class);
      return;
    }
    PromptTemplate template = PromptTemplate.parse(source);
    for (Map.Entry<String, JsonNode> result : entry.get("results").properties()) {
      Chat chat = OllamaJson.chat(requests.get(result.getKey()).toString());
      if (result.getValue().has("error")) {
        assertThatThrownBy(() -> template.render(chat), result.getKey())
            .isInstanceOf(TemplateException.class);
      } else {
        assertThat(template.render(chat))
            .as("%s on %s", source, result.getKey())
            .isEqualTo(result.getValue().get("output").asText());
      }
    }
    if (entry.has("capabilities")) {
      assertThat(template.capabilities())
          .map(capability -> capability.name().toLowerCase(Locale.ROOT))
          .containsExactlyInAnyOrder(
              OllamaJson.MAPPER.convertValue(entry.get("capabilities"), String[].class));
    }
  }
}
