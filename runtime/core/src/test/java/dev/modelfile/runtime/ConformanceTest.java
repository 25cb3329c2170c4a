package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.testing.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compares the reader with what Ollama's own parser made of the same files. */
class ConformanceTest {
  /** The version whose parser gave the answers. */
  private static final ModelfileReader DEFAULT = Modelfiles.reader().ollama("0.33.0");

  private static final ModelfileReader OLLAMA = DEFAULT.dialect(Dialect.OLLAMA);

  private static final Comparator<JsonNode> AT_32_BITS =
      (a, b) ->
          a.equals(b)
                  || (a.isNumber()
                      && b.isNumber()
                      && Float.compare(a.floatValue(), b.floatValue()) == 0)
              ? 0
              : 1;

  @TestFactory
  Stream<DynamicTest> ownCases() {
    return cases(Fixtures.own("modelfile-cases.jsonl"));
  }

  @TestFactory
  Stream<DynamicTest> realModelfiles() {
    return Fixtures.jsonLines(Fixtures.shared("real-modelfiles.jsonl")).stream()
        .map(
            entry ->
                dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      Report report = OLLAMA.check(input(entry));
                      assertThat(report.spec().isPresent())
                          .as("%s", report)
                          .isEqualTo(entry.has("values"));
                      if (entry.has("values")) {
                        assertSameOnceOllamaHasChangedIt(report, entry);
                      }
                    }));
  }

  /**
   * Ollama drops what Go cannot print, and keeps the CR of CRLF. Those two differences are allowed,
   * each only with its diagnostic.
   */
  private static void assertSameOnceOllamaHasChangedIt(Report report, JsonNode entry) {
    JsonNode found = valuesOf(report.spec().orElseThrow());
    if (!found.equals(AT_32_BITS, entry.get("values"))) {
      assertThat(
              withoutInvisibles(found).equals(AT_32_BITS, withoutInvisibles(entry.get("values"))))
          .as("%s is %s", found, entry.get("values"))
          .isTrue();
      assertThat(report.diagnostics())
          .map(Diagnostic::code)
          .containsAnyOf("not-portable", "encoding");
    }
  }

  private static JsonNode withoutInvisibles(JsonNode node) {
    if (node.isTextual()) {
      return TextNode.valueOf(node.asText().replaceAll("[\\p{C}\\p{Z}&&[^ \\t\\n]]", ""));
    }
    JsonNode copy = node.deepCopy();
    if (copy instanceof ObjectNode object) {
      node.properties()
          .forEach(member -> object.set(member.getKey(), withoutInvisibles(member.getValue())));
    } else if (copy instanceof ArrayNode array) {
      for (int i = 0; i < node.size(); i++) {
        array.set(i, withoutInvisibles(node.get(i)));
      }
    }
    return copy;
  }

  private static Stream<DynamicTest> cases(Path file) {
    return Fixtures.jsonLines(file).stream()
        .map(
            entry ->
                dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      assertDiagnostics(DEFAULT.check(input(entry)), entry.get("default"));
                      Report report = OLLAMA.check(input(entry));
                      assertDiagnostics(report, entry.get("ollamaDialect"));
                      assertValues(report, entry);
                    }));
  }

  private static InputStream input(JsonNode entry) {
    return new ByteArrayInputStream(
        entry.has("text")
            ? entry.get("text").asText().getBytes(UTF_8)
            : Base64.getDecoder().decode(entry.get("base64").asText()));
  }

  private static void assertDiagnostics(Report report, JsonNode wanted) {
    List<String> found = Reports.brief(report);
    assertThat(found).as("%s", report).hasSize(wanted.size());
    for (int i = 0; i < wanted.size(); i++) {
      JsonNode one = wanted.get(i);
      assertThat(found.get(i))
          .matches(
              one.get("severity").asText().charAt(0)
                  + " "
                  + one.get("code").asText()
                  + " "
                  + one.path("line").asText("\\d+"));
    }
    assertThat(report.diagnostics())
        .allSatisfy(diagnostic -> assertThat(diagnostic.fix()).isNotEmpty());
  }

  private static void assertValues(Report report, JsonNode entry) {
    assertThat(report.spec().isPresent()).isEqualTo(entry.has("values"));
    report
        .spec()
        .ifPresent(
            spec -> {
              JsonNode found = valuesOf(spec);
              assertThat(found.equals(AT_32_BITS, entry.get("values")))
                  .as("%s is %s", found, entry.get("values"))
                  .isTrue();
              assertThat(OLLAMA.parse(spec.toString()))
                  .isEqualTo(spec)
                  .hasToString(spec.toString());
            });
  }

  private static JsonNode valuesOf(ModelSpec spec) {
    Map<String, Object> values = new HashMap<>();
    values.put("from", spec.sources());
    values.put("adapter", spec.adapter().stream().toList());
    values.put("license", spec.licenses());
    values.put("parameters", spec.parameters());
    values.put(
        "messages",
        spec.messages().stream()
            .map(m -> Map.of("role", m.role().id(), "content", m.content()))
            .toList());
    Map.of(
            "system",
            spec.system(),
            "template",
            spec.template(),
            "renderer",
            spec.renderer(),
            "parser",
            spec.parser(),
            "requires",
            spec.requires())
        .forEach((name, value) -> value.ifPresent(text -> values.put(name, text)));
    values.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
    return new ObjectMapper().valueToTree(values);
  }
}
