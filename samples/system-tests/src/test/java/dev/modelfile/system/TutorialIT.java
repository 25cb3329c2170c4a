package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.testing.OllamaServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial and the README as a new user would, each in an empty folder. */
class TutorialIT {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  @TempDir Path folder;
  @TempDir Path programs;

  @Test
  void everyStepOfTheTutorialPrintsWhatIsShown() throws IOException {
    Shell shell = new Shell(folder, programs);
    List<String> maven = new ArrayList<>(List.of("env", "MAVEN_OPTS=" + ConsumerProject.QUICK_JVM));
    maven.addAll(ConsumerProject.MAVEN);
    shell.define("mvn", maven);

    shell.follow(Path.of("../../docs/tutorial.md"), SERVER);

    OllamaClient ollama = OllamaClient.of(SERVER.uri());
    String pinned = SERVER.cli("list").succeeded().replaceFirst("(?s).*(support:mf-\\w+).*", "$1");
    assertThat(ollama.show(pinned).orElseThrow().system())
        .contains("You answer questions about orders, in one sentence.");
  }

  @Test
  void theReadmesExampleRunsWithTheDependenciesThatItNames() throws IOException {
    // Of the two Modelfiles, the last is the mended one.
    Map<String, String> lastBlocks = new HashMap<>();
    for (Block block : Block.allOf(Path.of("../../README.md"))) {
      lastBlocks.put(block.language(), block.code());
    }
    ConsumerProject project =
        ConsumerProject.empty(folder)
            .with("OLLAMA_HOST", SERVER.uri().getAuthority())
            .with("XDG_CACHE_HOME", programs.toString())
            .write("Modelfile", lastBlocks.get("dockerfile"))
            .write("src/main/java/App.java", lastBlocks.get("java"))
            .write(
                "pom.xml",
                """
                <project><modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId><artifactId>app</artifactId><version>1</version>
                  %s
                </project>\
                """
                    .formatted(lastBlocks.get("xml")));
    SERVER.cli("cp", OllamaServer.BASE, "mistral").succeeded();

    assertThat(
            project
                .maven(
                    "compile",
                    "org.codehaus.mojo:exec-maven-plugin:3.6.4:java",
                    "-Dexec.mainClass=App")
                .succeeded())
        .contains("You answer questions about orders.");
    assertThat(SERVER.layers("support", "params").get(0)).contains("\"temperature\":0.1");
  }
}
