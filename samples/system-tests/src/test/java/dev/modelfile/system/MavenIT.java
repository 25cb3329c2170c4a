package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Maven builds that must never be stale. The plugin's own tests have the finer cases. */
class MavenIT {
  private static final String SCANNED = "src/main/resources/models/";

  @TempDir Path folder;

  @Test
  void itFollowsEveryChangeToAModelfileAndOtherwiseCompilesNothing() throws IOException {
    ConsumerProject project = ConsumerProject.in(folder);
    project.maven("compile").succeeded();
    assertThat(project.run()).isEqualTo("0.7 qwen2.5-coder");
    assertThat(
            project
                .write("src/main/resources/notes.txt", "Not a Modelfile")
                .maven("compile")
                .succeeded())
        .contains("Nothing to compile");

    project
        .edit(SUPPORT, "0.7", "0.2")
        .write(SCANNED + "added/Modelfile", "FROM a")
        .maven("compile")
        .succeeded();
    assertThat(project.run()).isEqualTo("0.2 qwen2.5-coder");
    assertThat(project.root().resolve("target/classes/com/example/AddedModelfile.class")).exists();

    project.delete(SCANNED + "added/Modelfile").maven("compile").succeeded();
    try (Stream<Path> built = Files.walk(project.root().resolve("target"))) {
      assertThat(built.filter(Files::isRegularFile))
          .noneMatch(file -> file.getFileName().toString().contains("AddedModelfile"));
    }

    project.edit(SUPPORT, "temperature", "temprature");
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(project.maven("compile").failed())
          .contains(
              "] " + SUPPORT + ":2:11: unknown parameter 'temprature' [unknown-parameter]",
              "1 error");
    }
    assertThat(project.delete(SUPPORT).maven("compile").failed()).contains("[resource-not-found]");
  }

  @Test
  void itDoesNotTakeItsOwnOutputForResources() throws IOException {
    ConsumerProject project = ConsumerProject.in(folder);
    project
        .write("LICENSE", "Ours")
        .edit(
            "pom.xml",
            "<build>",
            """
            <build><resources>
              <resource><directory>src/main/resources</directory></resource>
              <resource><directory>.</directory><includes><include>LICENSE</include></includes></resource>
            </resources>
            """)
        .maven("compile")
        .succeeded();

    assertThat(project.maven("compile").succeeded()).contains("Nothing to compile");
  }

  @Test
  void itRefreshesTestsWhateverTheirResourcesAreNamed() throws IOException {
    ConsumerProject project = ConsumerProject.in(folder);
    project
        .write("src/test/resources/prompt", "# In tests\nFROM one")
        .write(
            "src/test/java/Probe.java",
            """
            @dev.modelfile.Modelfile(resource = "prompt") class Probe {
              public static void main(String[] args) { System.out.print(ProbeModelfile.FROM + " " + ProbeColdModelfile.TEMPERATURE); }
              @dev.modelfile.Modelfile(resource = "support.Modelfile", seed = 1) static class Cold {}
            }\
            """)
        .maven("test-compile")
        .succeeded();

    assertThat(
            project
                .edit("src/test/resources/prompt", "one", "two")
                .maven("test-compile")
                .succeeded())
        .containsOnlyOnce("Nothing to compile");
    assertThat(project.java("-cp", "target/test-classes", "Probe").succeeded())
        .isEqualTo("two 0.7");
    project.edit(SUPPORT, "0.7", "0.3").maven("test-compile").succeeded();
    assertThat(project.java("-cp", "target/test-classes", "Probe").succeeded())
        .isEqualTo("two 0.3");
  }

  @Test
  void aModuleInAReactorFollowsItsOwnFilesAndItsSiblings() throws IOException {
    ConsumerProject lib =
        ConsumerProject.at(folder.resolve("lib"))
            .edit("pom.xml", "<artifactId>consumer", "<artifactId>lib")
            .write("src/main/resources/shared.Modelfile", "FROM sibling1");
    ConsumerProject app =
        ConsumerProject.at(folder.resolve("app"))
            .edit(
                "pom.xml",
                "<!-- more dependencies -->",
                "<dependency><groupId>com.example</groupId><artifactId>lib</artifactId><version>1</version></dependency>")
            .edit("pom.xml", "<arg>-Werror</arg>", "<arg>-Amodelfile.resources=extra</arg>")
            .edit(
                "pom.xml",
                "<build>",
                """
                <build><resources>
                  <resource><directory>src/main/resources</directory></resource>
                  <resource><directory>filtered</directory><filtering>true</filtering></resource>
                </resources>
                """)
            .write("Modelfile", "FROM own1")
            .write("extra/chosen", "FROM chosen1")
            .write("filtered/f.Modelfile", "FROM ${model}")
            .write(
                "src/main/java/Probe.java",
                """
                import dev.modelfile.Modelfile;
                class Probe {
                  @Modelfile(value = "Modelfile", className = "Own") interface A {}
                  @Modelfile(value = "chosen", className = "Chosen") interface B {}
                  @Modelfile(value = "f.Modelfile", className = "Filtered") interface C {}
                  @Modelfile(value = "shared.Modelfile", className = "Shared") interface D {}
                  public static void main(String[] args) {
                    System.out.print(String.join(" ", Own.FROM, Chosen.FROM, Filtered.FROM, Shared.FROM));
                  }
                }
                """);
    ConsumerProject reactor = app.reactorOf("lib", "app").write("Modelfile", "FROM aggregator");

    reactor.maven("process-resources", "-Dmodel=m1").succeeded();
    reactor.maven("compile", "-Dmodel=m1").succeeded();
    assertThat(probe(app)).isEqualTo("own1 chosen1 m1 sibling1");
    assertThat(reactor.maven("compile", "-Dmodel=m1").succeeded()).doesNotContain("Compiling");
    reactor.maven("compile", "-Dmodel=m2").succeeded();
    assertThat(probe(app)).isEqualTo("own1 chosen1 m2 sibling1");
    lib.edit("src/main/resources/shared.Modelfile", "1", "2");
    reactor.maven("compile", "-Dmodel=m2").succeeded();
    assertThat(probe(app)).isEqualTo("own1 chosen1 m2 sibling2");
    app.edit("extra/chosen", "1", "2");
    reactor.maven("compile", "-Dmodel=m2").succeeded();
    assertThat(probe(app)).isEqualTo("own1 chosen2 m2 sibling2");
    app.edit("Modelfile", "1", "2");
    lib.maven("-f", "../pom.xml", "compile", "-Dmodel=m2").succeeded();
    assertThat(probe(app)).isEqualTo("own2 chosen2 m2 sibling2");

    app.delete("Modelfile");
    assertThat(reactor.maven("compile", "-Dmodel=m2").failed())
        .contains("'Modelfile' was not found", "1 error")
        .doesNotContain("cannot find symbol");
  }

  private static String probe(ConsumerProject project) {
    return project.java("-cp", "target/classes", "Probe").succeeded();
  }
}
