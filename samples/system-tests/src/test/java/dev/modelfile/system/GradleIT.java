package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugin, and the lines that 0.2.0 had users paste, in real Gradle builds. */
class GradleIT {
  private static final String INDEX = "build/classes/java/main/META-INF/modelfiles/";
  private static final String OWN = "src/main/java/own/Own.java";
  private static final String INCREMENTAL = "Incremental compilation of";

  @TempDir Path folder;

  @AfterAll
  static void stopTheDaemons(@TempDir Path anywhere) {
    for (String gradle : List.of("gradle", "gradle-8")) {
      ConsumerProject.empty(anywhere).gradleNamed(gradle, "--stop");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradle", "gradle-8"})
  void groovyIsNeverStaleAndOtherwiseIncrementalOrCached(String gradle) throws IOException {
    ConsumerProject project = checkout("first");
    Supplier<Command> build =
        () -> project.gradleNamed(gradle, "run", "--build-cache", "--configuration-cache");
    assertThat(build.get().succeeded()).contains("0.7 qwen2.5-coder");

    project
        .write("src/main/resources/application.properties", "a=b")
        .write("models/unused.Modelfile", "FROM a");
    assertThat(build.get().succeeded())
        .contains("Reusing configuration cache", ":compileJava UP-TO-DATE");

    assertThat(checkout("second").gradleNamed(gradle, "run", "--build-cache").succeeded())
        .contains(":compileJava FROM-CACHE", "0.7 qwen2.5-coder");
    ConsumerProject edited = checkout("third").edit("ai/prompt.txt", "one", "other");
    edited.gradleNamed(gradle, "classes", "--build-cache").succeeded();
    assertThat(compiled(edited, "own.OwnModelfile")).isEqualTo("FROM other");

    project.edit("ai/prompt.txt", "one", "two");
    assertThat(build.get().succeeded()).contains("Reusing configuration cache");
    assertThat(compiled(project, "own.OwnModelfile")).isEqualTo("FROM two");

    project
        .write("src/main/java/other/Other.java", "package other; class Other {}")
        .edit(OWN, "{}", "{ int more; }");
    assertThat(build.get().succeeded()).contains(INCREMENTAL);

    project.write("src/main/resources/own/ai/prompt.txt", "FROM nearer");
    build.get().succeeded();
    assertThat(compiled(project, "own.OwnModelfile")).isEqualTo("FROM nearer");

    project.write("modelfile.properties", "lock=required");
    assertThat(build.get().failed()).contains("[lock-outdated]");
    project.delete("modelfile.properties").edit(SUPPORT, "0.7", "x");
    assertThat(build.get().failed()).contains(SUPPORT + ":2:23: temperature takes", "1 error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradle", "gradle-8"})
  void kotlinFollowsMovedFoldersAndEverySourceSet(String gradle) throws IOException {
    ConsumerProject project =
        checkout("first")
            .delete("build.gradle")
            .write(
                "build.gradle.kts",
                kotlinScript()
                    + """
                    layout.buildDirectory = file("out")
                    sourceSets.main { resources.srcDir("assets") }
                    sourceSets.create("smoke")
                    """)
            .write("assets/moved.txt", "FROM one")
            .write(
                "src/smoke/java/Smoke.java",
                "@dev.modelfile.Modelfile(\"moved.txt\") class Smoke {}");
    Path compiled =
        project
            .root()
            .resolve("out/classes/java/smoke/META-INF/modelfiles/SmokeModelfile.Modelfile");

    project.gradleNamed(gradle, "classes", "smokeClasses").succeeded();
    assertThat(compiled).hasContent("FROM one");
    assertThat(
            project
                .edit("assets/moved.txt", "one", "two")
                .gradleNamed(gradle, "classes", "smokeClasses")
                .succeeded())
        .contains(":compileJava UP-TO-DATE");
    assertThat(compiled).hasContent("FROM two");
  }

  @Test
  void aChildFollowsItsParentsConstantAndAnotherProjectsResource() throws IOException {
    ConsumerProject project =
        checkout("first")
            .edit("settings.gradle", "rootProject", "include 'shared'\nrootProject")
            .edit(
                "build.gradle",
                "application.",
                "dependencies { implementation project(':shared') }\napplication.")
            .write("shared/build.gradle", "plugins { id 'java-library' }")
            .write("shared/src/main/resources/shared.txt", "FROM one")
            .write(
                "src/main/java/own/Uses.java",
                "package own; @dev.modelfile.Modelfile(\"shared.txt\") class Uses {}")
            .write(
                "src/main/java/own/Texts.java",
                "package own; class Texts { static final String SYSTEM = \"Old.\"; }")
            .write(
                "src/main/java/own/Parent.java",
                "package own; @dev.modelfile.Modelfile(name = \"company\", from = \"a\", system ="
                    + " Texts.SYSTEM) class Parent {}")
            .write(
                "src/main/java/child/Child.java",
                "package child; @dev.modelfile.Modelfile(from = \"company\") class Child {}");
    Path child =
        project
            .root()
            .resolve(
                "build/generated/sources/annotationProcessor/java/main/child/ChildModelfile.java");

    project.gradle("classes").succeeded();
    assertThat(child).content().contains("Old.");
    project.edit("src/main/java/own/Texts.java", "Old.", "New.").gradle("classes").succeeded();
    assertThat(child).content().contains("New.").doesNotContain("Old.");
    project
        .edit("shared/src/main/resources/shared.txt", "one", "two")
        .gradle("classes")
        .succeeded();
    assertThat(compiled(project, "own.UsesModelfile")).isEqualTo("FROM two");
  }

  @Test
  void thePastedLinesOfTheLastReleaseStillWork() throws IOException {
    ConsumerProject project =
        checkout("first")
            .write("build.gradle", Files.readString(Fixtures.own("pasted-0.2.0.gradle")));
    assertThat(project.gradle("run").succeeded()).contains("0.7 qwen2.5-coder");

    project.write("src/main/java/other/Other.java", "package other; class Other {}");
    assertThat(project.delete(OWN).gradle("classes").succeeded()).contains(INCREMENTAL);
    assertThat(project.root().resolve(INDEX + "com.example.SupportModel.properties")).exists();
    assertThat(project.root().resolve(INDEX + "own.OwnModelfile.properties")).doesNotExist();

    assertThat(project.edit(SUPPORT, "0.7", "0.5").gradle("run").succeeded())
        .contains("0.5 qwen2.5-coder");
  }

  private ConsumerProject checkout(String name) throws IOException {
    return ConsumerProject.in(folder.resolve(name))
        .edit(
            "settings.gradle",
            "rootProject",
            "buildCache.local.directory = file('" + folder.resolve("cache") + "')\nrootProject")
        .write("ai/prompt.txt", "FROM one")
        .write(OWN, "package own; @dev.modelfile.Modelfile(\"ai/prompt.txt\") class Own {}");
  }

  private static String compiled(ConsumerProject project, String className) throws IOException {
    return Files.readString(project.root().resolve(INDEX + className + ".Modelfile")).strip();
  }

  /** Returns the page's Kotlin block. */
  private static String kotlinScript() throws IOException {
    return Block.allOf(Path.of("../../docs/builds.md")).stream()
        .filter(block -> block.language().equals("kotlin"))
        .findFirst()
        .orElseThrow()
        .code();
  }
}
