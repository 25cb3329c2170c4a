package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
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
}
