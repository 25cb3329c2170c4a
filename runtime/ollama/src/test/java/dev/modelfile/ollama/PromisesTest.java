package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import dev.modelfile.testing.AwkwardText;
import dev.modelfile.testing.OllamaServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends seeded, awkward Modelfiles through the real {@code ollama create}, and compares our values
 * with the layers on its disk.
 */
class PromisesTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final int ROUNDS = Integer.getInteger("promises.rounds", 100);

  @TempDir Path folder;
  private final Random random = new Random(4);

  @Test
  void aFileWithNoWarningIsOneThatOllamaReadsTheSame() throws IOException {
    for (int passed = 0; passed < ROUNDS; ) {
      String text =
          "FROM tiny\n"
              + Stream.generate(() -> pick(AwkwardText.HEADS) + text())
                  .limit(3)
                  .collect(Collectors.joining("\n"));
      Report report = Modelfiles.checkText(text);
      if (!text.contains("\r\n")
          && Stream.of(Severity.ERROR, Severity.WARNING)
              .noneMatch(severity -> has(report, found -> found.severity() == severity))) {
        assertOllamaReads(text, report.spec().orElseThrow());
        passed++;
      }
    }
  }

  @Test
  void whatWeWriteOllamaReadsTheSame() throws IOException {
    for (int passed = 0; passed < ROUNDS; ) {
      Report report =
          Modelfiles.builder()
              .comment(text())
              .from(OllamaServer.BASE)
              .system(text())
              .stop(text())
              .user(text())
              .license(text())
              .template(text())
              .seed(random.nextInt())
              .minP(random.nextDouble() * Math.pow(10, random.nextInt(40) - 20))
              .check();
      if (report.spec().isPresent() && !has(report, found -> found.code().equals("not-portable"))) {
        assertOllamaReads(report.spec().get().toString(), report.spec().get());
        passed++;
      }
    }
  }

  private void assertOllamaReads(String text, ModelSpec spec) throws IOException {
    assertThat(
            SERVER
                .createWithCli("generated", Files.writeString(folder.resolve("Modelfile"), text))
                .status())
        .as(text)
        .isZero();
    assertThat(SERVER.layers("generated", "system"))
        .as(text)
        .isEqualTo(nonEmpty(spec.system().stream()));
    assertThat(SERVER.layers("generated", "template"))
        .as(text)
        .isEqualTo(nonEmpty(spec.template().stream()));
    assertThat(nonEmpty(SERVER.layers("generated", "license").stream()))
        .as(text)
        .isEqualTo(nonEmpty(spec.licenses().stream()));
    assertThat(
            storedJson("messages")
                .valueStream()
                .map(stored -> stored.get("role").asText() + " " + stored.get("content").asText()))
        .as(text)
        .isEqualTo(
            spec.messages().stream()
                .map(message -> message.role().id() + " " + message.content())
                .toList());
    assertThat(
            storedJson("params")
                .equals(
                    PromisesTest::compareAt32Bits,
                    new ObjectMapper().valueToTree(spec.parameters())))
        .as("%s gave %s", text, storedJson("params"))
        .isTrue();
    assertThat(OllamaClient.of(SERVER.uri()).diff("generated", spec)).as(text).isEmpty();
  }

  private static JsonNode storedJson(String kind) throws IOException {
    return new ObjectMapper()
        .readTree(SERVER.layers("generated", kind).stream().findFirst().orElse("{}"));
  }

  private static int compareAt32Bits(JsonNode stored, JsonNode ours) {
    boolean isSame =
        ours.isDouble()
            ? stored.isNumber() && stored.floatValue() == ours.floatValue()
            : stored.equals(ours);
    return isSame ? 0 : 1;
  }

  private static List<String> nonEmpty(Stream<String> texts) {
    return texts.filter(text -> !text.isEmpty()).toList();
  }

  private static boolean has(Report report, Predicate<Diagnostic> test) {
    return report.diagnostics().stream().anyMatch(test);
  }

  private String text() {
    return Stream.generate(() -> pick(AwkwardText.PIECES))
        .limit(random.nextInt(7))
        .collect(Collectors.joining());
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
