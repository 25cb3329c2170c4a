package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.testing.OllamaServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Locks a real build's bases on a real server, and then builds without one. */
class LockIT {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final String BASE =
      "FROM " + OllamaServer.BASE + "\nTEMPLATE {{ .System }} {{ .Prompt }}\n";
  private static final String NEEDS_THE_LOCK =
      """
      @dev.modelfile.Modelfile(from = "annotated") class Probe {
        public static void main(String[] args) { System.out.print(ProbeModelfile.BASE_DIGEST); }
      }\
      """;

  @TempDir Path folder;

  @BeforeEach
  void createBases() throws IOException {
    Path modelfile = Files.writeString(folder.resolve("base"), BASE);
    for (String base : List.of("llama3.2", "qwen2.5-coder", "annotated", "filtered")) {
      SERVER.createWithCli(base, modelfile).succeeded();
    }
  }

  private static ConsumerProject online(ConsumerProject project) {
    return project.with("OLLAMA_HOST", SERVER.uri().getAuthority());
  }

  @Test
  void mavenLocksABuildThatFailsForWantOfTheLockAndThenFollowsIt() throws IOException {
    ConsumerProject project =
        ConsumerProject.in(folder)
            .write("src/main/java/Probe.java", NEEDS_THE_LOCK)
            .edit(SUPPORT, "llama3.2", "${model}")
            .edit(
                "pom.xml",
                "<build>",
                """
                <build><resources>
                  <resource><directory>src/main/resources</directory><filtering>true</filtering></resource>
                </resources>\
                """)
            .edit("pom.xml", "</properties>", "<model>filtered</model></properties>");
    assertThat(project.maven("compile").failed()).contains("BASE_DIGEST");

    assertThat(online(project).maven("modelfile:lock").succeeded())
        .contains(
            "ollama.lock: added annotated:latest",
            "added filtered:latest",
            "added qwen2.5-coder:latest")
        .doesNotContain("WARNING");
    project.maven("compile").succeeded();
    String first = digestIn(project);

    Path moved = Files.writeString(folder.resolve("moved"), BASE + "PARAMETER seed 1");
    SERVER.createWithCli("annotated", moved).succeeded();
    assertThat(online(project).maven("modelfile:lock", "-Dmodelfile.check").failed())
        .contains("annotated:latest, which has moved", "ollama.lock is out of date");
    online(project).maven("modelfile:lock", "compile").succeeded();
    assertThat(digestIn(project)).isNotEqualTo(first);
  }

  private static String digestIn(ConsumerProject project) throws IOException {
    String digest = project.java("-cp", "target/classes", "Probe").succeeded();
    assertThat(
            LockReader.read(project.root().resolve("ollama.lock"))
                .entries()
                .get("annotated:latest")
                .facts()
                .digest())
        .contains(digest);
    return digest;
  }

  @Test
  void aReactorGetsOneLock() throws IOException {
    ConsumerProject.at(folder.resolve("all/lib"))
        .edit("pom.xml", "<artifactId>consumer", "<artifactId>lib");
    ConsumerProject app =
        ConsumerProject.at(folder.resolve("all/app"))
            .write("src/main/java/Probe.java", NEEDS_THE_LOCK);
    ConsumerProject reactor = app.reactorOf("lib", "app");

    online(reactor)
        .maven("dev.modelfile:modelfile-maven-plugin:" + ConsumerProject.VERSION + ":lock")
        .succeeded();

    assertThat(LockReader.read(reactor.root().resolve("ollama.lock")).entries()).hasSize(3);
    assertThat(app.root().resolve("ollama.lock")).doesNotExist();
    reactor.maven("compile").succeeded();
  }

  @Test
  void gradleHasATaskForIt() throws IOException {
    ConsumerProject project =
        ConsumerProject.in(folder).write("src/main/java/Probe.java", NEEDS_THE_LOCK);

    try {
      assertThat(online(project).gradle("modelfileLock", "-Pmodelfile.check").failed())
          .contains("Run 'gradle modelfileLock'");
      assertThat(project.root().resolve("ollama.lock")).doesNotExist();
      assertThat(
              online(project)
                  .gradle("classes", "modelfileLock", "--configuration-cache")
                  .succeeded())
          .contains("ollama.lock: added annotated:latest");
      assertThat(
              project
                  .gradle("modelfileLock", "-Pmodelfile.check", "-Pmodelfile.host=" + SERVER.uri())
                  .succeeded())
          .contains("is up to date");
    } finally {
      project.gradle("--stop");
    }
  }
}
