package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's project outside this build, which starts as a copy of the Gradle sample. */
record ConsumerProject(Path root) {
  static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();
  static final Path JDK = Path.of(System.getProperty("java.home"));
  static final String SUPPORT = "src/main/resources/support.Modelfile";

  static ConsumerProject in(Path folder) throws IOException {
    ConsumerProject project = new ConsumerProject(folder.resolve("my café app"));
    Path sample = Path.of("../gradle");
    try (Stream<Path> files = Files.walk(sample.resolve("src"))) {
      for (Path file :
          Stream.concat(
                  files.filter(Files::isRegularFile),
                  Stream.of("build.gradle", "settings.gradle").map(sample::resolve))
              .toList()) {
        project.write(sample.relativize(file).toString(), Files.readString(file));
      }
    }
    return project.write("pom.xml", Files.readString(Fixtures.own("consumer-pom.xml")));
  }

  ConsumerProject write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
    return this;
  }

  ConsumerProject edit(String file, String from, String to) throws IOException {
    String text = Files.readString(root.resolve(file));
    assertThat(text).contains(from);
    return write(file, text.replace(from, to));
  }

  ConsumerProject delete(String file) throws IOException {
    Files.delete(root.resolve(file));
    return this;
  }

  Command maven(String goal) {
    return maven(JDK, goal);
  }

  Command maven(Path jdk, String goal) {
    return Command.run(
        root,
        Map.of("JAVA_HOME", jdk.toString()),
        List.of(
            Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
            "-B",
            "-ntp",
            "-Dmaven.repo.local=" + REPOSITORY,
            "-Douter.url=" + Path.of(System.getProperty("outer.repository")).toUri(),
            goal));
  }

  Command gradle() {
    return Command.run(
        root,
        Map.of(
            "JAVA_HOME",
            JDK.toString(),
            "GRADLE_USER_HOME",
            Path.of("target/gradle-home").toAbsolutePath().toString()),
        List.of(
            Fixtures.program("gradle").toString(),
            "--no-daemon",
            "--offline",
            "--info",
            "--console=plain",
            "-Dmaven.repo.local=" + REPOSITORY,
            "run"));
  }

  Command java(String... arguments) {
    return Command.run(
        root,
        Map.of(),
        Stream.concat(Stream.of(JDK.resolve("bin/java").toString()), Stream.of(arguments))
            .toList());
  }

  /** Returns what the sample's main class prints, from Maven's output folder. */
  String run() {
    return java("-cp", path("target/classes"), "com.example.Main").succeeded().strip();
  }

  /** Returns a class or module path with the library, and more entries. */
  static String path(String... more) {
    return Stream.concat(Stream.of("api", "runtime").map(ConsumerProject::jar), Stream.of(more))
        .collect(Collectors.joining(File.pathSeparator));
  }

  static String jar(String module) {
    return REPOSITORY
        .resolve("dev/modelfile/modelfile-" + module + "/0.2.0/modelfile-" + module + "-0.2.0.jar")
        .toString();
  }
}
