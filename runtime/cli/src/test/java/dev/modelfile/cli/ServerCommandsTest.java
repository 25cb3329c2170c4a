package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ServerCommandsTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @Test
  void createsWithAProgressBarAndThenFindsNoDifference(@TempDir Path folder) throws IOException {
    GgufFile.runnable().seed(9).write(folder.resolve("w.gguf"));
    Path file = Files.writeString(folder.resolve("Modelfile"), "FROM w.gguf\nPARAMETER seed 1");
    Map<String, String> host = Map.of("OLLAMA_HOST", SERVER.uri().getAuthority());

    assertThat(Run.with("", true, host, "create", "m", "-f", file).err())
        .contains("\rw.gguf [" + "#".repeat(30) + "] 100%");
    assertThat(Run.with("", false, host, "diff", "m", "-f", file)).isEqualTo(new Run(0, "", ""));
    Files.writeString(file, "FROM w.gguf");
    assertThat(Run.with("", false, host, "diff", "m", "-f", file))
        .isEqualTo(new Run(1, "seed: expected none, but the server has '1'\n", ""));
    assertThat(Run.with("", false, host, "create", "no name", "-f", file).status()).isEqualTo(2);
  }

  @Test
  void aPullIsABarOnAScreenAndALineInALog() throws IOException {
    String layer = "{\"status\":\"pulling 1a\",\"total\":2000000,\"completed\":%d}\n";
    try (StubServer stub = new StubServer()) {
      stub.on("/api/version", 200, "{\"version\":\"0.33.0\"}")
          .on("/api/tags", 200, "{\"models\":[]}")
          .on("/api/show", 404, "{\"error\":\"not found\"}")
          .on(
              "/api/create",
              200,
              layer.formatted(1000000)
                  + layer.formatted(2000000).repeat(2)
                  + "{\"status\":\"writing manifest\"}\n{\"status\":\"success\"}");
      Map<String, String> host = Map.of("OLLAMA_HOST", stub.uri().toString());

      assertThat(Run.with("FROM a", true, host, "create", "m", "-f", "-").err())
          .matches(
              "\r"
                  + "pulling 1a \\[#{15}-{15}]  50% of 2.0 MB\r"
                  + "pulling 1a \\[#{30}] 100% of 2.0 MB\n"
                  + "writing manifest\n");
      assertThat(Run.with("FROM a", false, host, "create", "m", "-f", "-"))
          .isEqualTo(new Run(0, "created m\n", "pulling 1a (2.0 MB)\nwriting manifest\n"));
    }
  }

  @Test
  void aPinnedModelIsRenderedWithAWordOfWhatIsCutAndThenPruned() {
    Map<String, String> host = Map.of("OLLAMA_HOST", SERVER.uri().getAuthority());
    String old =
        Run.with("FROM tiny", false, host, "create", "p", "--pin", "-f", "-").out().strip();
    String pinned =
        Run.with("FROM tiny\nPARAMETER num_ctx 64", false, host, "create", "p", "--pin", "-f", "-")
            .out()
            .strip();
    Run cut = Run.with("", false, host, "render", "--model", pinned, "--user", "x".repeat(99));

    assertThat(pinned).matches("p:mf-\\p{XDigit}{12}");
    assertThat(cut.status()).isZero();
    assertThat(cut.err()).contains("would cut this prompt", "window of 64 tokens");
    assertThat(Run.with("", false, host, "render", "--model", pinned, "--user", "Hi"))
        .isEqualTo(new Run(0, "Hi", ""));
    assertThat(Run.with("", false, host, "prune", "p", "--keep", 0, "--dry-run").out())
        .isEqualTo("would delete " + old + "\n");
    assertThat(Run.with("", false, host, "prune", "p", "--keep", 0).out())
        .isEqualTo("deleted " + old + "\n");
    assertThat(Run.with("", false, host, "prune", "p", "--keep", 0).out())
        .isEqualTo("nothing to prune\n");
  }

  @Test
  void initWritesOnlyWhatAModelAddsToItsBase(@TempDir Path folder) throws IOException {
    Map<String, String> host = Map.of("OLLAMA_HOST", SERVER.uri().getAuthority());
    String base =
        "FROM tiny\n"
            + "LICENSE First\n"
            + "TEMPLATE {{ .System }}{{ .Prompt }}\n"
            + "PARAMETER stop END\n"
            + "PARAMETER top_k 5\n"
            + "SYSTEM Base.";
    String own =
        "FROM parent\n"
            + "PARAMETER num_ctx 4096\n"
            + "PARAMETER temperature 0.7\n"
            + "SYSTEM \"\"\"Say \"hi\".\n"
            + "Then stop.\"\"\"\n"
            + "MESSAGE user Hi\n"
            + "LICENSE Second\n";
    SERVER.createWithCli("parent", Files.writeString(folder.resolve("base"), base)).succeeded();
    SERVER.createWithCli("child", Files.writeString(folder.resolve("own"), own)).succeeded();
    Path file = folder.resolve("Modelfile");

    assertThat(Run.with("", false, host, "init", "--from-model", "child", "-f", file).status())
        .isZero();
    assertThat(file).hasContent("# modelfile: name child\n" + own);
    assertThat(Run.with("", false, host, "diff", "child", "-f", file))
        .isEqualTo(new Run(0, "", ""));

    Files.delete(file);
    SERVER.cli("rm", "parent").succeeded();
    assertThat(Run.with("", false, host, "init", "--from-model", "child", "-f", file).err())
        .contains("FROM names the model itself");
    assertThat(file)
        .content()
        .contains("FROM child\n", "PARAMETER top_k 5")
        .doesNotContain("sha256");
    assertThat(Run.with("", false, host, "diff", "child", "-f", file))
        .isEqualTo(new Run(0, "", ""));

    assertThat(
            Run.with("", false, host, "init", "--from-model", "absent", "-f", folder.resolve("new"))
                .err())
        .contains("has no model 'absent'");
    assertThat(folder.resolve("new")).doesNotExist();
  }
}
