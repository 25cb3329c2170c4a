package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import com.palantir.javapoet.JavaFile;
import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real builds from installed artifacts, in a folder with a space and an accent, with -Werror. */
class ConsumerBuildsIT {
  private static final String SCANNED = "src/main/resources/models/";

  private ConsumerProject project;

  @BeforeEach
  void copySample(@TempDir Path folder) throws IOException {
    project = ConsumerProject.in(folder);
  }

  @Test
  void mavenFollowsEveryChangeToAModelfileAndOtherwiseCompilesNothing() throws IOException {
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
          .contains("] " + SUPPORT + ":2:11: unknown parameter 'temprature' [unknown-parameter]");
    }
    assertThat(project.delete(SUPPORT).maven("compile").failed()).contains("[resource-not-found]");
  }

  @Test
  void mavenDoesNotTakeItsOwnOutputForResources() throws IOException {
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
  void mavenRefreshesTestsWhateverTheirResourcesAreNamed() throws IOException {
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
  void theModulePathBesideAnotherProcessor() throws IOException {
    String service =
        "<groupId>com.google.auto.service</groupId><artifactId>auto-service%s</artifactId><version>1.1.1</version>";
    project
        .edit(
            "pom.xml", "<!-- more processors -->", "<path>" + service.replace("%s", "") + "</path>")
        .edit(
            "pom.xml",
            "<!-- more dependencies -->",
            "<dependency>" + service.replace("%s", "-annotations") + "</dependency>")
        .write(
            "src/main/java/module-info.java",
            """
            @SuppressWarnings("requires-automatic")
            module app { requires dev.modelfile.runtime; requires static com.google.auto.service; exports com.example; }\
            """)
        .write(
            "src/main/java/com/example/Task.java",
            """
            package com.example;
            @SuppressWarnings("exports") @com.google.auto.service.AutoService(Runnable.class) public final class Task implements Runnable {
              public Task() {}
              @Override public void run() {}
              public static void main(String[] args) { System.out.print(SupportModel.builder().seed(1).build().spec().parameters()); }
            }\
            """)
        .maven("compile")
        .succeeded();

    assertThat(project.root().resolve("target/classes/META-INF/services/java.lang.Runnable"))
        .exists();
    assertThat(
            project
                .java("-p", ConsumerProject.path("target/classes"), "-m", "app/com.example.Task")
                .succeeded())
        .isEqualTo("{temperature=0.7, seed=1}");
  }

  @Test
  void jdk25GeneratesTheSameBytes() throws IOException {
    Path jdk25 = Path.of(System.getProperty("jdk25.home", "absent"));
    Fixtures.need(Files.isDirectory(jdk25), "-Djdk25.home does not name a JDK");
    Path generated =
        project
            .root()
            .resolve("target/generated-sources/annotations/com/example/SupportModel.java");
    project.edit(SUPPORT, "0.7", "2e-3").maven("compile").succeeded();
    String onThisJdk = Files.readString(generated);

    project.delete("target/modelfile/main.properties").maven(jdk25, "compile").succeeded();

    assertThat(generated).hasContent(onThisJdk);
    assertThat(project.run()).isEqualTo("0.002 qwen2.5-coder");
  }

  @Test
  void theEclipseCompiler() throws URISyntaxException {
    String processorPath =
        ConsumerProject.path(ConsumerProject.jar("processor"), jarOf(JavaFile.class));

    assertThat(
            project
                .java(
                    "-jar",
                    jarOf(BatchCompiler.class),
                    "-17",
                    "-failOnWarning",
                    "-cp",
                    ConsumerProject.path(),
                    "-processorpath",
                    processorPath,
                    "-d",
                    "target/classes",
                    "-s",
                    "target/classes",
                    "src/main/java")
                .succeeded())
        .isEmpty();
    assertThat(project.run()).isEqualTo("0.7 qwen2.5-coder");
  }

  @Test
  void gradleRegeneratesOnEditsAndIsOtherwiseUpToDateOrIncremental() throws IOException {
    assertThat(project.gradle().succeeded()).contains("0.7 qwen2.5-coder");
    assertThat(project.gradle().succeeded()).contains(":compileJava UP-TO-DATE");
    assertThat(
            project
                .write("src/main/java/other/Other.java", "package other; class Other {}")
                .gradle()
                .succeeded())
        .contains("Incremental compilation of");
    assertThat(
            project
                .edit(SUPPORT, "0.7", "0.2")
                .edit(SCANNED + "code-review.Modelfile", "2.5", "3")
                .gradle()
                .succeeded())
        .contains("0.2 qwen3-coder");
    assertThat(project.edit(SUPPORT, "0.2", "x").gradle().failed())
        .contains(SUPPORT + ":2:23: temperature takes");
  }

  @Test
  void theCommandLineJarStandsAlone() {
    String jar = Path.of("../../runtime/cli/target/modelfile.jar").toAbsolutePath().toString();

    assertThat(project.java("-jar", jar, "--version").succeeded())
        .isEqualToIgnoringNewLines("modelfile 0.2.0");
    assertThat(project.java("-jar", jar, "show", SUPPORT).succeeded())
        .contains("\"temperature\" : 0.7");
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
