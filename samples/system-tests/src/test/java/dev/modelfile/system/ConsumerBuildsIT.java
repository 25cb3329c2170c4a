package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real builds from installed artifacts, in a folder with a space and an accent, with -Werror. */
class ConsumerBuildsIT {

  private ConsumerProject project;

  @BeforeEach
  void copySample(@TempDir Path folder) throws IOException {
    project = ConsumerProject.in(folder);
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

    project
        .delete("target/modelfile/main/layout.properties")
        .with("JAVA_HOME", jdk25.toString())
        .maven("compile")
        .succeeded();

    assertThat(generated).hasContent(onThisJdk);
    assertThat(project.run()).isEqualTo("0.002 qwen2.5-coder");
  }

  @Test
  void theEclipseCompiler() throws URISyntaxException {
    String processorPath = ConsumerProject.path(ConsumerProject.jar("processor"));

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
  void theBomGivesEveryPublishedLibraryItsVersion() throws IOException {
    project
        .edit(
            "pom.xml",
            "<version>" + ConsumerProject.VERSION + "</version>\n    </dependency>",
            "</dependency>")
        .edit(
            "pom.xml",
            "<dependencies>",
            """
            <dependencyManagement><dependencies><dependency>
              <groupId>dev.modelfile</groupId><artifactId>modelfile-bom</artifactId><version>%s</version><type>pom</type><scope>import</scope>
            </dependency></dependencies></dependencyManagement><dependencies>
            """
                .formatted(ConsumerProject.VERSION))
        .maven("compile")
        .succeeded();

    assertThat(project.run()).isEqualTo("0.7 qwen2.5-coder");
    List<String> modules = new ArrayList<>();
    for (String module : matches("<module>(.*)</module>", "pom.xml")) {
      modules.add(matches("(?m)^  <artifactId>(.*)</artifactId>", module + "/pom.xml").get(0));
    }
    modules.removeAll(
        List.of(
            "modelfile-maven-plugin",
            "modelfile-gradle-plugin",
            "dev.modelfile.gradle.plugin",
            "modelfile-samples"));
    assertThat(matches("<artifactId>(modelfile.*)</artifactId>", "runtime/bom/pom.xml"))
        .containsAll(modules);
  }

  private static List<String> matches(String regex, String file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(Path.of("../..", file)))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void theCommandLineJarStandsAlone() {
    String jar = Path.of("../../runtime/cli/target/modelfile.jar").toAbsolutePath().toString();

    assertThat(project.java("-jar", jar, "--version").succeeded())
        .isEqualToIgnoringNewLines("modelfile " + ConsumerProject.VERSION);
    assertThat(project.java("-jar", jar, "show", SUPPORT).succeeded())
        .contains("\"temperature\" : 0.7");
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
