package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.REPOSITORY;
import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static dev.modelfile.system.ConsumerProject.VERSION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.modelfile.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds today's artifacts to the real ones of each release, which {@code .ci/release} builds. */
class ReleaseIT {
  private static final String LAST = "0.2.0";
  private static final String LOCK =
      """
      lock-format 1
      ollama 0.24.0

      model "base:latest"
        digest "0123"
        context-length 8192
        capability "completion"
        parameter "stop" "<|end|>"
        system "Be brief."
        template "{{ .System }}|{{ .Prompt }}|"

      end
      """;
  private static final Path JARS = Path.of(System.getProperty("api.baseline", "absent"));
  private static final List<String> WITH_API =
      List.of("api", "runtime", "ollama", "langchain4j", "spring-ai");

  private ConsumerProject project;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    Fixtures.need(Files.isDirectory(JARS), "-Dapi.baseline does not name the last release's jars");
    project = ConsumerProject.in(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void aProgramFromAReleaseRunsOnTodaysRuntimeAndUpgradesWithoutAClean(String release)
      throws IOException {
    install(release);
    project
        .edit("pom.xml", VERSION, release)
        // The programs have faults that only later checks find, and a new warning is no break.
        .edit("pom.xml", "<arg>-Werror</arg>", "")
        .write("src/main/resources/locked/Modelfile", "FROM base\nPARAMETER seed 1\n")
        .write("src/main/resources/locked/ollama.lock", LOCK)
        .edit("src/main/java/com/example/Main.java", "@Modelfile(value", "@Modelfile(resource")
        .write("src/main/resources/models/deleted.Modelfile", "FROM deleted")
        .write(
            "src/main/java/Released.java",
            Files.readString(Fixtures.own("Released-" + release + ".java.txt")))
        .maven("compile")
        .succeeded();
    String asReleased =
        project
            .java(
                "-cp",
                jars(release, "api", "runtime") + File.pathSeparator + "target/classes",
                "Released")
            .succeeded();
    assertThat(asReleased).endsWith("the end\n");

    assertThat(runOnToday()).isEqualTo(asReleased);

    project
        .edit("pom.xml", release, VERSION)
        .edit(SUPPORT, "0.7", "0.2")
        .delete("src/main/resources/models/deleted.Modelfile")
        .maven("compile")
        .succeeded();
    assertThat(runOnToday()).isEqualTo(asReleased);
    assertThat(project.run()).isEqualTo("0.2 qwen2.5-coder");
    assertThat(project.root().resolve("target/classes/com/example/DeletedModelfile.class"))
        .doesNotExist();
  }

  private String runOnToday() {
    return project.java("-cp", ConsumerProject.path("target/classes"), "Released").succeeded();
  }

  /** A user's switch over all of an enum's constants would no longer compile. japicmp allows it. */
  @Test
  void noPublicEnumHasGainedAConstant() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String module : WITH_API) {
      assertThat(Path.of(jars(LAST, module))).exists();
      jars.add(Path.of(jars(LAST, module)).toUri().toURL());
    }
    Map<String, String> then = new TreeMap<>();
    Map<String, String> now = new TreeMap<>();
    try (URLClassLoader release =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (JavaClass type : new ClassFileImporter().importUrls(jars)) {
        String name = type.getName();
        if (type.isEnum()
            && type.getModifiers().contains(JavaModifier.PUBLIC)
            && !name.contains(".internal.")) {
          then.put(name, Arrays.toString(release.loadClass(name).getEnumConstants()));
          now.put(name, Arrays.toString(Class.forName(name).getEnumConstants()));
        }
      }
    }

    assertThat(now).containsKey("dev.modelfile.Capability").isEqualTo(then);
  }

  @Test
  void thePluginRefusesAProcessorOfAnotherVersion() throws IOException {
    project.edit(
        "pom.xml",
        "modelfile-processor</artifactId>\n              <version>" + VERSION,
        "modelfile-processor</artifactId><version>" + LAST);

    assertThat(project.maven("compile").failed())
        .contains("modelfile-maven-plugin is " + VERSION + ", but modelfile-processor is " + LAST);
  }

  @ParameterizedTest
  @CsvSource({"-cp, 0.1.0", "-processorpath, 0.1.0", "-cp, 0.2.0", "-processorpath, 0.2.0"})
  void theProcessorRefusesAnOldRuntime(String oldPath, String release) throws IOException {
    project.write("A.java", "@dev.modelfile.Modelfile(from = \"a\") class A {}");
    Map<String, String> paths =
        new HashMap<>(
            Map.of("-cp", ConsumerProject.path(), "-processorpath", ConsumerProject.path()));
    paths.put(oldPath, jars(release, "api", "runtime"));

    assertThat(
            project
                .javac(
                    "-cp",
                    paths.get("-cp"),
                    "-processorpath",
                    paths.get("-processorpath")
                        + File.pathSeparator
                        + ConsumerProject.jar("processor"),
                    "-d",
                    "target/classes",
                    "A.java")
                .failed())
        .contains(
            "modelfile-processor "
                + VERSION
                + " cannot work with modelfile-runtime "
                + release
                + ". Give every",
            "1 error");
  }

  @ParameterizedTest
  @CsvSource({
    "ollama, dev.modelfile.ollama.OllamaClient",
    "langchain4j, dev.modelfile.langchain4j.LangChain4jAdapter",
    "spring-ai, dev.modelfile.springai.SpringAiAdapter"
  })
  void aLibraryRefusesARuntimeOfAnotherRelease(String module, String type) throws IOException {
    String refusal = "modelfile-" + module + " %s cannot work with modelfile-runtime %s.";
    for (String release : List.of("0.1.0", "0.2.0")) {
      assertThatThrownBy(() -> load(type, jars(release, "api", "runtime")))
          .hasMessageStartingWith(refusal.formatted(VERSION, release));
    }
    assertThatThrownBy(() -> load(type, jars(LAST, module)))
        .hasMessageStartingWith(refusal.formatted(LAST, VERSION));
  }

  /** Loads a class with some released jars in place of today's. */
  private static void load(String type, String released) throws Exception {
    List<URL> jars = new ArrayList<>();
    String path = released + File.pathSeparator + System.getProperty("java.class.path");
    for (String entry : path.split(File.pathSeparator, -1)) {
      boolean isReplaced =
          released.contains("modelfile-runtime-")
              && !released.contains(entry)
              && entry.matches(
                  ".*(modelfile-(api|runtime)-[^/]*|/(api|runtime/core)/target/classes)");
      if (!isReplaced) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader mixed =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class.forName(type, true, mixed);
    }
  }

  private static String jars(String release, String... modules) {
    return Stream.of(modules)
        .map(module -> JARS.resolve("modelfile-" + module + "-" + release + ".jar").toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static void install(String release) throws IOException {
    try (Stream<Path> files = Files.list(JARS)) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*-" + release + "\\.(jar|pom)"))
              .toList()) {
        String name = file.getFileName().toString();
        String artifact = name.substring(0, name.indexOf("-" + release));
        Path folder =
            Files.createDirectories(
                REPOSITORY.resolve("dev/modelfile/" + artifact + "/" + release));
        Files.copy(file, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
