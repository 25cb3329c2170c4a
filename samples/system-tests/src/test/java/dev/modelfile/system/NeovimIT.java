package dev.modelfile.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged {@code modelfile lsp} in Neovim, with the set-up that the docs give. */
class NeovimIT {
  private static final String JAR =
      Path.of("../../runtime/cli/target/modelfile.jar").toAbsolutePath().toString();
  private static final String JAVA = ConsumerProject.JDK.resolve("bin/java").toString();

  @TempDir Path folder;

  @Test
  void editsAModelfile() throws IOException {
    String neovim = Fixtures.program("nvim").toString();
    String setUp =
        Block.allOf(Path.of("../../docs/editors.md")).stream()
            .filter(block -> block.language().equals("lua"))
            .findFirst()
            .orElseThrow()
            .code();
    Files.writeString(folder.resolve("init.lua"), setUp);
    Path file =
        Files.writeString(
            folder.resolve("my café.Modelfile"),
            "from a\r\n"
                + "PARAMETER top_k 4\r\n"
                + "TEMPLATE \"😀{{ range .Messages }}{{ .Contnet }}{{ end }}\"\r\n");
    Map<String, String> environment = new HashMap<>();
    for (String home :
        List.of("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME")) {
      environment.put(home, folder.toString());
    }
    environment.put(
        "PATH",
        Path.of("../../runtime/cli/target/modelfile/bin").toAbsolutePath()
            + File.pathSeparator
            + ConsumerProject.JDK.resolve("bin")
            + File.pathSeparator
            + System.getenv("PATH"));
    String session = Fixtures.own("neovim-session.lua").toAbsolutePath().toString();

    String said =
        Command.run(
                folder,
                environment,
                List.of(neovim, "--headless", "-u", "init.lua", "-S", session, file.toString()))
            .succeeded();

    assertThat(said.lines())
        .containsSubsequence(
            "unknown-field: .Contnet",
            "hover: `top_k`: integer",
            "token: parameter",
            "completion: Role");
    assertThat(file)
        .content(UTF_8)
        .startsWith("FROM a\r\nPARAMETER top_k 4\r\n")
        .contains("😀{{ range .Messages }}{{ .Content }}");
  }

  @Test
  void theOtherCommandsDoNotLoadTheServer() throws IOException {
    Files.writeString(folder.resolve("Modelfile"), "FROM a\n");

    String loaded =
        Command.run(folder, Map.of(), List.of(JAVA, "-verbose:class", "-jar", JAR, "check"))
            .succeeded();

    assertThat(loaded)
        .contains("dev.modelfile.cli.Main")
        .doesNotContain("dev.modelfile.lsp", "lsp4j", "gson");
  }
}
