package dev.modelfile.benchmarks;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times the check of many Modelfiles against a lock with an entry for each, beside a lock with one.
 */
final class LargeLock {
  private static final int MODELFILES = 500;
  private static final int RUNS = 5;

  private LargeLock() {}

  static void report() throws IOException, InterruptedException {
    Path large = project(MODELFILES);
    Path small = project(1);
    double[] check =
        ColdStart.mediansOf(
            Map.of(),
            List.of(
                ColdStart.cli("check", large.toString()),
                ColdStart.cli("check", small.toString())));
    Benchmarks.row("check of 500 files against 500 entries", check[0], "against one", check[1]);
    long[] withLarge = new long[RUNS];
    long[] withSmall = new long[RUNS];
    for (int run = 0; run < RUNS; run++) {
      withLarge[run] = javac(large);
      withSmall[run] = javac(small);
    }
    Benchmarks.row(
        "javac on the same",
        Benchmarks.median(withLarge),
        "against one",
        Benchmarks.median(withSmall));
  }

  private static long javac(Path project) throws IOException, InterruptedException {
    return CompileTime.javac(
        project.resolve(".."),
        List.of(
            "-proc:only",
            "-processor",
            "dev.modelfile.processor.ModelfileProcessor",
            "-Amodelfile.resources=" + project),
        project.resolve("sources"));
  }

  private static Path project(int entries) throws IOException {
    Path folder =
        Files.createDirectory(
            Files.createTempDirectory(Path.of("target").toAbsolutePath(), "lock")
                .resolve("project"));
    Files.createFile(folder.resolve("modelfile.properties"));
    Path sources = Files.createDirectory(folder.resolve("sources"));
    List<String> markers =
        IntStream.range(0, 30).mapToObj(number -> "<|marker_" + number + "|>").toList();
    List<Base> bases = new ArrayList<>();
    for (int i = 0; i < MODELFILES; i++) {
      Path own = Files.createDirectory(folder.resolve("m" + i));
      Files.writeString(
          own.resolve("Modelfile"),
          "FROM base" + i % entries + "\nSYSTEM Answer question " + i + ".\n");
      Files.writeString(
          sources.resolve("M" + i + ".java"),
          "@dev.modelfile.Modelfile(\"m" + i + "/Modelfile\") class M" + i + " {}");
      BaseModel base =
          BaseModel.builder("base" + i)
              .digest("%064d".formatted(i))
              .contextLength(8192)
              .specialTokens(markers)
              .template(Modelfiles.parse(Samples.modelfileWithTemplate(1)).template().orElseThrow())
              .build();
      bases.add(Base.of(base, OllamaVersion.NEWEST));
    }
    Files.writeString(folder.resolve("ollama.lock"), LockWriter.write(bases.subList(0, entries)));
    return folder;
  }
}
