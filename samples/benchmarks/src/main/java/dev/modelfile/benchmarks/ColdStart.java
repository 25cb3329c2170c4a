package dev.modelfile.benchmarks;

import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.test.FakeOllama;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Times what people wait for in a new JVM, beside a JVM that does nothing. */
final class ColdStart {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLI = System.getProperty("bench.cli", "modelfile");

  private static final int RUNS = 21;
  private static final String APP =
      """
      @dev.modelfile.Modelfile("desk.Modelfile") interface Desk {}

      class FirstSpec {
        public static void main(String[] args) {
          DeskModelfile.get().spec();
        }
      }

      class Nothing {
        public static void main(String[] args) {}
      }
      """;

  private ColdStart() {}

  static void report() throws IOException, InterruptedException, URISyntaxException {
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cold");
    // This makes the folder a project of its own, and not a part of this repository.
    Files.createFile(folder.resolve("modelfile.properties"));
    String modelfile =
        Files.writeString(folder.resolve("desk.Modelfile"), Samples.modelfileWithTemplate(1))
            .toString();
    compile(Files.writeString(folder.resolve("Desk.java"), APP), folder);
    String app =
        String.join(
            File.pathSeparator, folder.toString(), jarOf(ModelSpec.class), jarOf(Chat.class));
    BaseModel base =
        BaseModel.builder(Modelfiles.load(Path.of(modelfile)).from())
            .digest("0".repeat(64))
            .build();
    Path lock =
        Files.writeString(
            folder.resolve("bases"),
            LockWriter.write(List.of(Base.of(base, OllamaVersion.NEWEST))));
    double[] times;
    try (FakeOllama ollama = FakeOllama.start(lock)) {
      OllamaClient.of(ollama.uri()).create("desk", Modelfiles.load(Path.of(modelfile)));
      times =
          mediansOf(
              Map.of("OLLAMA_HOST", ollama.uri().toString()),
              List.of(
                  List.of(JAVA, "-cp", folder.toString(), "Nothing"),
                      List.of(JAVA, "-cp", app, "FirstSpec"),
                  cli("check", "--fail-on-warning", "--ollama", "0.33", modelfile),
                      cli("diff", "desk", "-f", modelfile)));
    }
    String idle = "a JVM that does nothing";
    Benchmarks.row("A generated class's first spec()", times[1], idle, times[0]);
    Benchmarks.row("modelfile check with options", times[2], idle, times[0]);
    Benchmarks.row("modelfile diff of an unchanged model", times[3], idle, times[0]);
  }

  static List<String> cli(String... arguments) {
    return Stream.concat(Stream.of(CLI), Stream.of(arguments)).toList();
  }

  private static void compile(Path source, Path folder) throws IOException {
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                "-processor",
                "dev.modelfile.processor.ModelfileProcessor",
                "-Amodelfile.resources=" + folder,
                source.toString());
    if (status != 0) {
      throw new IOException(source + " did not compile");
    }
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  /**
   * Runs the commands in turns, so that a busy moment slows them all, and returns each one's median
   * time.
   */
  static double[] mediansOf(Map<String, String> environment, List<List<String>> commands)
      throws IOException, InterruptedException {
    long[][] times = new long[commands.size()][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int i = 0; i < commands.size(); i++) {
        times[i][run] = Benchmarks.timeOf(environment, commands.get(i));
      }
    }
    return Arrays.stream(times).mapToDouble(Benchmarks::median).toArray();
  }
}
