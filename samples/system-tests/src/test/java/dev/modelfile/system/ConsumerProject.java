package dev.modelfile.system;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's project outside this build, which starts as a copy of the Gradle sample. */
record ConsumerProject(Path root, Map<String, String> environment) {
  static final String VERSION = System.getProperty("project.version");
  static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();
  static final Path JDK = Path.of(System.getProperty("java.home"));
  static final String SUPPORT = "src/main/resources/support.Modelfile";

  /** These builds are over before a JVM's second compiler would pay for itself. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Maven, with this build's artifacts. */
  static final List<String> MAVEN =
      List.of(
          Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
          "-B",
          "-ntp",
          "-Dmaven.repo.local=" + REPOSITORY);

  static ConsumerProject in(Path folder) throws IOException {
    return at(folder.resolve("my café app"));
  }

  static ConsumerProject empty(Path root) {
    return new ConsumerProject(root, Map.of("JAVA_HOME", JDK.toString(), "MAVEN_OPTS", QUICK_JVM));
  }

  static ConsumerProject at(Path root) throws IOException {
    ConsumerProject project = empty(root);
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
    return project
        .write("pom.xml", Files.readString(Fixtures.own("consumer-pom.xml")))
        .edit(
            "pom.xml",
            "${outer.url}",
            Path.of(System.getProperty("outer.repository")).toUri().toString());
  }

  /** Returns this project with one more variable for its builds. */
  ConsumerProject with(String variable, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value);
    return new ConsumerProject(root, more);
  }

  /** Makes the folder above a reactor of these modules, and returns that. */
  ConsumerProject reactorOf(String... modules) throws IOException {
    return new ConsumerProject(root.getParent(), environment)
        .write(
            "pom.xml",
            """
            <project><modelVersion>4.0.0</modelVersion>
              <groupId>com.example</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging>
              <modules><module>%s</module></modules>
            </project>
            """
                .formatted(String.join("</module><module>", modules)));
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

  Command maven(String... arguments) {
    return run(MAVEN, arguments);
  }

  Command gradle(String... arguments) {
    return gradleNamed("gradle", arguments);
  }

  /** Runs the Gradle that has this name on the PATH. */
  Command gradleNamed(String program, String... arguments) {
    return with("GRADLE_USER_HOME", Path.of("target/gradle-home").toAbsolutePath().toString())
        .run(
            List.of(
                Fixtures.program(program).toString(),
                "-Dorg.gradle.daemon.idletimeout=60000",
                "--warning-mode=fail",
                "--offline",
                "--info",
                "--console=plain",
                "-Dorg.gradle.jvmargs=" + QUICK_JVM,
                "-Dmaven.repo.local=" + REPOSITORY),
            arguments);
  }

  Command java(String... arguments) {
    return run(List.of(JDK.resolve("bin/java").toString()), arguments);
  }

  Command javac(String... arguments) {
    return run(List.of(JDK.resolve("bin/javac").toString()), arguments);
  }

  private Command run(List<String> start, String... arguments) {
    return Command.run(
        root, environment, Stream.concat(start.stream(), Stream.of(arguments)).toList());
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
        .resolve(
            "dev/modelfile/modelfile-%1$s/%2$s/modelfile-%1$s-%2$s.jar".formatted(module, VERSION))
        .toString();
  }
}
