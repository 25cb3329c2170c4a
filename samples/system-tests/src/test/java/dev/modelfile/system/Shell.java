package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.OllamaServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the commands that a page shows, and compares what they print. */
final class Shell {
  private static final Pattern COMMAND_AND_OUTPUT =
      Pattern.compile("(?m)^\\$ ((?:.*\\\\\\n)*.*)\\n((?:(?!\\$ ).*\\n)*)");
  private static final String STAND_IN =
      "FROM "
          + OllamaServer.BASE
          + """

          PARAMETER stop <|im_end|>
          TEMPLATE "{{ if .System }}<|im_start|>system
          {{ .System }}<|im_end|>
          {{ end }}<|im_start|>user
          {{ .Prompt }}<|im_end|>
          <|im_start|>assistant
          {{ .Response }}<|im_end|>
          "
          """;

  private final Path folder;
  private final Path programs;
  private final Map<String, String> environment = new HashMap<>();
  private int lastStatus;

  /** Starts in a folder, with {@code modelfile} on the PATH and no server. */
  Shell(Path folder, Path programs) throws IOException {
    this.folder = folder;
    this.programs = programs;
    environment.put("PATH", programs + File.pathSeparator + System.getenv("PATH"));
    environment.put("XDG_CACHE_HOME", programs.resolve("cache").toString());
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      environment.put("OLLAMA_HOST", "127.0.0.1:" + unused.getLocalPort());
    }
    define(
        "modelfile",
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "dev.modelfile.cli.Main"));
  }

  /** Puts a program on the PATH. */
  void define(String name, List<String> words) throws IOException {
    Path script = programs.resolve(name);
    Files.writeString(script, "#!/bin/sh\nexec '" + String.join("' '", words) + "' \"$@\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  /** Writes a page's files and runs its commands, from the top. */
  void follow(Path page, OllamaServer server) throws IOException {
    for (Block block : Block.allOf(page)) {
      switch (block.note()) {
        case "file", "bad-file" -> block.writeIn(folder);
        case "server" -> connect(server, block.argument());
        default -> {}
      }
      if (block.language().equals("console")) {
        assertHolds(block);
      }
    }
  }

  /** Uses a real server from now on, where a tiny ChatML model stands in for each base named. */
  private void connect(OllamaServer server, String bases) throws IOException {
    environment.put("OLLAMA_HOST", server.uri().getAuthority());
    Path modelfile = Files.writeString(programs.resolve("Modelfile"), STAND_IN);
    for (String base : bases.split(" +", -1)) {
      server.createWithCli(base, modelfile).succeeded();
    }
  }

  void assertHolds(Block session) {
    assertThat(session.code()).as("a console block").startsWith("$ ");
    for (MatchResult step : COMMAND_AND_OUTPUT.matcher(session.code()).results().toList()) {
      // The first part lets the page show "echo $?".
      String script = "(exit " + lastStatus + "); " + step.group(1);
      Command command = Command.run(folder, environment, List.of("sh", "-c", script));
      lastStatus = command.status();
      Block.assertShows(step.group(2), command.output(), step.group(1));
    }
  }
}
