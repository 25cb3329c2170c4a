package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.LockText;
import dev.modelfile.testing.TinyModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Faulty files and their correct look-alikes. The client's tests run those with a base against a
 * real server too.
 */
class PromptCasesTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() {
    return Fixtures.jsonLines(Fixtures.own("prompt-cases.jsonl")).stream()
        .map(entry -> Arguments.of(entry.get("name").asText(), entry));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void drawsItsCodesAndIsMended(String name, JsonNode entry) throws IOException {
    ModelfileReader reader = readerFor(entry);
    Path file = folder.resolve("Modelfile");
    byte[] text = entry.get("text").asText().getBytes(UTF_8);
    Report report = reader.check(new ByteArrayInputStream(text), file);
    Fixes.Result fixed = Fixes.apply(text, true, reader, file);

    if (entry.has("want")) {
      List<String> found = Reports.codes(report);
      assertThat(found).as("%s", report).hasSize(entry.get("want").size());
      for (int i = 0; i < found.size(); i++) {
        assertThat(found.get(i))
            .as("%s", report)
            .matches(entry.get("want").get(i).asText().replace("*", ".+"));
      }
    }
    if (entry.has("fixed")) {
      assertThat(new String(fixed.bytes(), UTF_8)).isEqualTo(entry.get("fixed").asText());
    }
    if (entry.has("fixable")) {
      assertThat(fixed.diagnostics()).as(name).isEmpty();
    }
    if (name.contains("/one-shot")) {
      Chat first = Chat.builder().user("Hi").build();
      assertThat(reader.load(new ByteArrayInputStream(fixed.bytes())).render(first))
          .isEqualTo(report.spec().orElseThrow().render(first));
      assertThat(report.diagnostics())
          .allMatch(found -> found.fix().contains("# modelfile: suppress " + found.code()));
    }
  }

  private ModelfileReader readerFor(JsonNode entry) throws IOException {
    ModelfileReader reader = Modelfiles.reader().files(FileCheck.IF_PRESENT);
    if (entry.has("weights")) {
      TinyModel.of(entry.get("weights")).write(folder.resolve("m.gguf"));
    }
    if (entry.has("base")) {
      reader =
          reader.lock(
              Files.writeString(
                  folder.resolve("ollama.lock"),
                  LockText.of("0.24.0", List.of(describe(entry.get("base"))))));
    }
    return entry.has("ollama") ? reader.ollama(entry.get("ollama").asText()) : reader;
  }

  private BaseModel describe(JsonNode base) throws IOException {
    BaseModel weights =
        Weights.read(TinyModel.of(base.get("weights")).write(folder.resolve("m.gguf"))).toBase();
    ModelSpec spec = Modelfiles.parse(base.get("text").asText());
    BaseModel.Builder described =
        Bases.chatMl()
            .template(spec.template().orElse(BaseModel.NO_TEMPLATE))
            .system(spec.system().orElse(""))
            .renderer(spec.renderer().orElse(""))
            .parser(spec.parser().orElse(""))
            .messages(spec.messages())
            .capabilities(spec.effective().capabilities())
            .specialTokens(weights.specialTokens())
            .endTokens(weights.endTokens());
    spec.parameters().forEach(described::parameter);
    return described.build();
  }

  @TestFactory
  Stream<DynamicTest> aLibraryTemplateDrawsOnlyItsFaultsAndNothingAsABase() {
    return Fixtures.jsonLines(Fixtures.shared("library-templates.jsonl")).stream()
        .map(
            entry ->
                dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      String template = entry.get("template").asText();
                      List<String> faults = new ArrayList<>();
                      entry.get("faults").forEach(code -> faults.add(code.asText()));
                      Report own = Modelfiles.builder().from("base").template(template).check();

                      assertThat(own.diagnostics())
                          .as("%s: %s", entry.get("name"), own)
                          .map(Diagnostic::code)
                          .isSubsetOf(faults);
                      assertThat(
                              Bases.locking(Bases.chatMl().template(template))
                                  .checkText("FROM base\nPARAMETER temperature 0.2")
                                  .diagnostics())
                          .isEmpty();
                    }));
  }
}
