package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compares the reader with what Ollama's own parser made of the same files. */
class ConformanceTest {
  private static final ModelfileReader OLLAMA = Modelfiles.reader().dialect(Dialect.OLLAMA);

  @TestFactory
  Stream<DynamicTest> ownCases() {
    return cases(Fixtures.own("modelfile-cases.jsonl"));
  }

  @TestFactory
  Stream<DynamicTest> sharedCases() {
    return cases(Fixtures.shared("modelfile-cases.jsonl"));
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
                      boolean explained =
                          report.diagnostics().stream()
                              .anyMatch(
                                  found ->
                                      Set.of("not-portable", "encoding").contains(found.code()));
                      assertThat(report.spec().isPresent())
                          .as("%s", report)
                          .isEqualTo(entry.has("values"));
                      if (!explained) {
                        assertValues(report, entry);
                      }
                    }));
  }

  private static Stream<DynamicTest> cases(Path file) {
    return Fixtures.jsonLines(file).stream()
        .map(
            entry ->
                dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      assertDiagnostics(
                          Modelfiles.reader().check(input(entry)), entry.get("default"));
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
              Comparator<JsonNode> at32Bits =
                  (a, b) ->
                      a.equals(b)
                              || (a.isNumber()
                                  && b.isNumber()
                                  && Float.compare(a.floatValue(), b.floatValue()) == 0)
                          ? 0
                          : 1;
              JsonNode found = valuesOf(spec);
              assertThat(found.equals(at32Bits, entry.get("values")))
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
