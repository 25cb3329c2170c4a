package dev.modelfile.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Message;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles on disk, where encodings, doclint and a second compiler come into it. */
class CompilersTest {
  private static final String AWKWARD =
      "*/ \\u000a C:\\users\\é $S $L {@code <|a|>} & \u2028\u2029 🙂 \0\1\b\u007f\t\r"
          + "\"\n"
          + "@deprecated\n";
  private static final List<String> TEXTS =
      List.of(
          AWKWARD,
          "a".repeat(65_534),
          "a".repeat(65_535),
          "🙂".repeat(10_923),
          "A licence, é.\n".repeat(15_000),
          "\n".repeat(60_000));

  @TempDir Path project;

  @ParameterizedTest
  @CsvSource({"javac, UTF-8", "javac, US-ASCII", "javac, windows-1252", "ecj, ISO-8859-1"})
  void textSurvivesExactly(String compiler, String encoding) throws Exception {
    Path resources = Files.createDirectories(project.resolve("src/main/resources/models & <more>"));
    for (int i = 0; i < TEXTS.size(); i++) {
      Files.writeString(
          resources.resolve("t" + i + ".Modelfile"),
          Modelfiles.builder()
              .from("x")
              .license(TEXTS.get(i))
              .user(TEXTS.get(i))
              .build()
              .toString());
    }
    Path source =
        Files.writeString(
            Files.createDirectories(project.resolve("app")).resolve("package-info.java"),
            "/** Models. */ @dev.modelfile.ModelfileScan(value = \"models & <more>\", suppress ="
                + " {\"context-exceeded\", \"not-portable\", \"encoding\"}) package app;");
    Path classes = Files.createDirectories(project.resolve("target/classes"));

    compile(
        compiler,
        "-encoding",
        encoding,
        "-d",
        classes.toString(),
        "-s",
        classes.toString(),
        source.toString());

    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      for (int i = 0; i < TEXTS.size(); i++) {
        Class<?> generated = loader.loadClass("app.T" + i + "Modelfile");
        ModelSpec spec =
            (ModelSpec) generated.getMethod("spec").invoke(generated.getMethod("get").invoke(null));
        assertThat(generated.getField("LICENSE").get(null))
            .isEqualTo(TEXTS.get(i))
            .isEqualTo(spec.license().orElseThrow());
        assertThat(generated.getField("MESSAGES").get(null))
            .isEqualTo(List.of(Message.user(TEXTS.get(i))));
      }
    }
  }

  @Test
  void bothCompilersGenerateTheSameBytesForAContract() throws IOException {
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/resources")).resolve("a"),
        "FROM x\nPARAMETER stop a\nTEMPLATE {{ .Prompt }}");
    Path source =
        Files.writeString(
            project.resolve("A.java"),
            """
            /** A model. */
            @dev.modelfile.Modelfile(resource = "a", temperature = 1, suppress = "unusual-value", dialect = dev.modelfile.Dialect.OLLAMA,
                messages = @dev.modelfile.Modelfile.Example(role = dev.modelfile.Role.USER, content = "Hi"))
            interface A {
              /** {@return it} */ double temperature();
              /** {@return it} */ java.util.Optional<String> system();
              /** {@return it} */ java.util.List<String> stop();
            }\
            """);
    List<String> generated = new ArrayList<>();
    for (String compiler : List.of("javac", "ecj")) {
      Path sources = Files.createDirectories(project.resolve(compiler));
      compile(
          compiler,
          "-d",
          Files.createDirectories(project.resolve("target/classes")).toString(),
          "-s",
          sources.toString(),
          source.toString());
      generated.add(Files.readString(sources.resolve("AModelfile.java")));
    }

    assertThat(generated.get(0)).contains("double TEMPERATURE = 1.0;").isEqualTo(generated.get(1));
  }

  private static void compile(String compiler, String... arguments) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "-cp",
                System.getProperty("java.class.path"),
                "-processor",
                ModelfileProcessor.class.getName()));
    all.addAll(
        compiler.equals("javac")
            ? List.of("-Xlint:all", "-Xdoclint:all", "-Werror")
            : List.of("-17"));
    all.addAll(List.of(arguments));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintWriter writer = new PrintWriter(log, true, UTF_8);
    boolean succeeded =
        compiler.equals("javac")
            ? ToolProvider.getSystemJavaCompiler().run(null, log, log, all.toArray(String[]::new))
                == 0
            : BatchCompiler.compile(all.toArray(String[]::new), writer, writer, null);

    assertThat(log.toString(UTF_8)).isEmpty();
    assertThat(succeeded).isTrue();
  }
}
