package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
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

  @TestFactory
  Stream<DynamicTest> libraryTemplates() throws IOException {
    JsonNode requests = new ObjectMapper().readTree(Fixtures.shared("requests.json").toFile());
    return Fixtures.jsonLines(Fixtures.shared("library-templates.jsonl")).stream()
        .map(
            entry ->
                dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      for (String version : List.of("0.24", "0.40")) {
                        ModelSpec spec =
                            Modelfiles.builder()
                                .dialect(Dialect.OLLAMA)
                                .ollama(version)
                                .from("base")
                                .template(entry.get("template").asText())
                                .build();
                        checkResults(spec::render, entry.get("results"), requests);
                        if (version.equals("0.24")) {
                          checkResults(spec::render, entry.path("on0.24"), requests);
                        }
                      }
                    }));
  }

  @Test
  void ollamasOwnTemplatesDrawNoFalseAlarm() {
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
                    .as(entry.get("name").asText())
                    .map(Diagnostic::code)
                    // This example from Ollama's documentation does print a request's system text
                    // twice.
                    .isEqualTo(
                        entry.get("name").asText().equals("ollama/llama3-docs")
                            ? List.of("system-repeated")
                            : List.of()));
  }

  private static Stream<DynamicTest> renders(Path templates, Path requestsFile) throws IOException {
    JsonNode requests = new ObjectMapper().readTree(requestsFile.toFile());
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
    checkResults(template::render, entry.get("results"), requests);
    if (entry.has("capabilities")) {
      assertThat(template.capabilities())
          .map(capability -> capability.name().toLowerCase(Locale.ROOT))
          .containsExactlyInAnyOrder(
              new ObjectMapper().convertValue(entry.get("capabilities"), String[].class));
    }
  }

  private static void checkResults(
      Function<Chat, String> render, JsonNode results, JsonNode requests) {
    for (Map.Entry<String, JsonNode> result : results.properties()) {
      Chat chat = OllamaJson.chat(requests.get(result.getKey()).toString());
      if (result.getValue().has("error")) {
        assertThatThrownBy(() -> render.apply(chat), result.getKey())
            .isInstanceOf(TemplateException.class);
      } else {
        assertThat(render.apply(chat))
            .as(result.getKey())
            .isEqualTo(result.getValue().get("output").asText());
      }
    }
  }
}
