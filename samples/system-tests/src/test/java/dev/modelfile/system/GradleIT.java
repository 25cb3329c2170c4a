package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The set-ups of {@code docs/builds.md}, in real Gradle builds. */
class GradleIT {
  private static final String INDEX = "build/classes/java/main/META-INF/modelfiles/";

  @TempDir Path folder;

  @Test
  void groovyFollowsEditsAndIsOtherwiseIncrementalOrCached() throws IOException {
    ConsumerProject project = checkout("first");
    assertThat(project.gradle("run", "--build-cache").succeeded()).contains("0.7 qwen2.5-coder");
    assertThat(checkout("second").gradle("run", "--build-cache").succeeded())
        .contains(":compileJava FROM-CACHE", "0.7 qwen2.5-coder");

    project
        .write("src/main/java/other/Other.java", "package other; class Other {}")
        .delete("src/main/java/own/Own.java");
    assertThat(project.gradle("classes").succeeded()).contains("Incremental compilation of");
    assertThat(project.root().resolve(INDEX + "com.example.SupportModel.properties")).exists();
    assertThat(project.root().resolve(INDEX + "own.OwnModelfile.properties")).doesNotExist();

    assertThat(project.edit(SUPPORT, "0.7", "x").gradle("classes").failed())
        .contains(SUPPORT + ":2:23: temperature takes", "1 error");
  }

  @Test
  void kotlinFollowsAModelfileBesideTheBuildFile() throws IOException {
    ConsumerProject project =
        checkout("first").delete("build.gradle").write("build.gradle.kts", kotlinScript());
    Path compiled = project.root().resolve(INDEX + "own.OwnModelfile.Modelfile");
    project.gradle("classes").succeeded();
    assertThat(compiled).hasContent("FROM one");

    project.edit("Modelfile", "one", "two").gradle("classes").succeeded();

    assertThat(compiled).hasContent("FROM two");
  }

  private ConsumerProject checkout(String name) throws IOException {
    return ConsumerProject.in(folder.resolve(name))
        .edit(
            "settings.gradle",
            "rootProject",
            "buildCache.local.directory = file('" + folder.resolve("cache") + "')\nrootProject")
        .write("Modelfile", "FROM one")
        .write(
            "src/main/java/own/Own.java",
            "package own; @dev.modelfile.Modelfile(\"Modelfile\") class Own {}");
  }

  /** Returns the page's Kotlin blocks, as one script. */
  private static String kotlinScript() throws IOException {
    return Pattern.compile("(?ms)^```kotlin\\n(.*?)^```$")
        .matcher(Files.readString(Path.of("../../docs/builds.md")))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining("\n", "plugins { java }\n", ""));
  }
}
