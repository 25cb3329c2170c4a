package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check --fix}, and the edits in machine-readable output. */
class FixTest {
  private static final String SLIPS = "FROM a\r\nPARAMETER top_k=30\r\nPARAMETER temprature 0.5";

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = Files.writeString(folder.resolve("my model.Modelfile"), SLIPS);
  }

  @Test
  void countsThenFixesWhatIsSafeThenGuesses() throws IOException {
    assertThat(Run.of("check", file).out())
        .endsWith("1 can be fixed with --fix, and 1 more with --fix --unsafe.\n");

    Run safe = Run.of("check", "--fix", file);
    assertThat(safe.status()).isEqualTo(1);
    assertThat(safe.out()).contains("[unknown-parameter]").doesNotContain("top_k");
    assertThat(Files.readString(file)).isEqualTo(SLIPS.replace('=', ' '));

    assertThat(Run.of("check", "--fix", "--unsafe", folder))
        .isEqualTo(new Run(0, "", "fixed 1 in " + file + "\n"));
    assertThat(Run.of("check", "--fix", "--unsafe", folder)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void keepsTheEncodingAndHardLinks() throws IOException {
    Files.writeString(file, "\uFEFF" + SLIPS, UTF_16LE);
    Path link = Files.createLink(folder.resolve("link"), file);

    Run.of("check", "--fix", file);

    assertThat(link).hasBinaryContent(("\uFEFF" + SLIPS.replace('=', ' ')).getBytes(UTF_16LE));
  }

  @Test
  void diffOnlyShowsAPatch() throws IOException {
    Run run = Run.of("check", "--fix", "--diff", file);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .isEqualTo(
            "--- "
                + file
                + "\n+++ "
                + file
                + "\n@@ -1,3 +1,3 @@\n FROM a\r\n-PARAMETER top_k=30\r\n+PARAMETER top_k 30\r\n"
                + " PARAMETER temprature 0.5\n\\ No newline at end of file\n");
    assertThat(Files.readString(file)).isEqualTo(SLIPS);
  }

  @Test
  void refusesOptionsThatMakeNoSense() {
    assertThat(Run.of("check", "--unsafe", file).status()).isEqualTo(2);
    assertThat(Run.of("check", "--diff", "--format", "json", file).status()).isEqualTo(2);
    assertThat(Run.of("check", "--fix", "-").err()).contains("needs a file");
  }

  @Test
  void jsonHasRangesAndEdits() throws IOException {
    JsonNode found = new ObjectMapper().readTree(Run.of("check", "--format", "json", file).out());

    assertThat(found.at("/1/edits"))
        .isEqualTo(
            new ObjectMapper()
                .readTree(
                    """
                    [{"line": 3, "column": 11, "endLine": 3, "endColumn": 21, "replacement": "temperature", "safe": false}]
                    """));
    assertThat(found.at("/0/edits/0/safe").asBoolean()).isTrue();
  }

  @Test
  void sarifHasRulesPlacesAndFixes() throws IOException {
    JsonNode log = new ObjectMapper().readTree(Run.of("check", "--format", "sarif", file).out());
    JsonNode result = log.at("/runs/0/results/1");

    assertThat(log.get("version").asText()).isEqualTo("2.1.0");
    assertThat(log.at("/runs/0/tool/driver/rules/" + result.get("ruleIndex") + "/id").asText())
        .isEqualTo("unknown-parameter");
    assertThat(result.get("level").asText()).isEqualTo("error");
    assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
        .endsWith("/my%20model.Modelfile");
    assertThat(result.at("/locations/0/physicalLocation/region/endColumn").asInt()).isEqualTo(21);
    assertThat(result.at("/fixes/0/artifactChanges/0/replacements/0/insertedContent/text").asText())
        .isEqualTo("temperature");
  }

  @Test
  void diffNamesAnErrorThatItCannotMend() throws IOException {
    Run run = Run.of("check", "--diff", Files.writeString(file, "FROM a\nPARAMETER seed many\n"));

    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("[invalid-value]");
  }
}
