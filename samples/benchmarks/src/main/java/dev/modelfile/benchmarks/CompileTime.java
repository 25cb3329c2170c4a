package dev.modelfile.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times a cold javac on many Modelfiles, and on the sources that they generate with no processor.
 */
final class CompileTime {
  private static final int MODELFILES = 200;
  private static final int RUNS = 7;

  private CompileTime() {}

  static void report() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Path.of("target"), "javac");
    Path generated = Files.createDirectories(folder.resolve("generated"));
    Path resources = Files.createDirectories(folder.resolve("resources"));
    Path sources = Files.createDirectories(folder.resolve("sources"));
    for (int i = 0; i < MODELFILES; i++) {
      Files.writeString(
          resources.resolve(i + ".Modelfile"),
          Samples.modelfileWithTemplate(1).replace("Think hard", "Think " + i));
      Files.writeString(
          sources.resolve("M" + i + ".java"),
          "@dev.modelfile.Modelfile(resource = \""
              + i
              + ".Modelfile\") interface M"
              + i
              + " { double temperature(); }");
    }
    long[] with = new long[RUNS];
    long[] without = new long[RUNS];
    for (int run = 0; run < RUNS; run++) {
      with[run] =
          javac(
              folder,
              List.of(
                  "-processor",
                  "dev.modelfile.processor.ModelfileProcessor",
                  "-Amodelfile.resources=" + resources,
                  "-s",
                  generated.toString()),
              sources);
      without[run] = javac(folder, List.of("-proc:none"), sources, generated);
    }
    Benchmarks.row(
        "javac on " + MODELFILES + " Modelfiles",
        Benchmarks.median(with),
        "-proc:none",
        Benchmarks.median(without));
  }

  static long javac(Path folder, List<String> options, Path... sourceFolders)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                Files.createTempDirectory(folder, "classes").toString()));
    command.addAll(options);
    for (Path sourceFolder : sourceFolders) {
      try (Stream<Path> files = Files.list(sourceFolder)) {
        files.map(Path::toString).forEach(command::add);
      }
    }
    return Benchmarks.timeOf(Map.of(), command);
  }
}
