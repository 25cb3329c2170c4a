package dev.modelfile.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each benchmark straight beside its baseline, and prints the ratios. */
public final class Benchmarks {
  private static final int WORKLOAD_TURNS = 3;

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Predicate<String> wanted = Pattern.compile(System.getProperty("bench.only", ".")).asPredicate();
    if (wanted.test("workloads")) {
      workloads();
    }
    if (wanted.test("baselines")) {
      baselines();
    }
    if (wanted.test("scaling")) {
      scaling();
    }
    if (wanted.test("rules")) {
      row("The chat rules on 100 KB", measure("ChatRulesBenchmark.fits").nanos, "the target", 1e6);
      System.out.println("Most refusals for 1,000 turns: " + ChatRulesBenchmark.mostRefusals());
    }
    if (wanted.test("javac")) {
      CompileTime.report();
    }
    if (wanted.test("cold")) {
      ColdStart.report();
    }
    if (wanted.test("lock")) {
      LargeLock.report();
    }
    if (wanted.test("weights")) {
      LargeWeights.report();
    }
  }

  /** Measures Go and us in turns, since a shared machine's speed changes from minute to minute. */
  private static void workloads() throws Exception {
    String goProgram = System.getProperty("bench.go", "");
    for (Workload workload : Workload.all()) {
      long[] go = new long[WORKLOAD_TURNS];
      long[] ours = new long[WORKLOAD_TURNS];
      for (int turn = 0; turn < WORKLOAD_TURNS; turn++) {
        go[turn] = goProgram.isEmpty() ? 0 : nanosInGo(goProgram, workload);
        ours[turn] = Math.round(measure("WorkloadBenchmark.render", "name", workload.name()).nanos);
      }
      if (!goProgram.isEmpty()) {
        row("Go on " + workload.name(), median(go), "ours", median(ours));
      }
    }
  }

  private static long nanosInGo(String program, Workload workload)
      throws IOException, InterruptedException {
    String output = outputOf(Map.of(), List.of("go", "run", program, Workload.file().toString()));
    try (MappingIterator<JsonNode> results =
        new ObjectMapper().readerFor(JsonNode.class).readValues(output)) {
      for (JsonNode result : results.readAll()) {
        if (result.get("name").asText().equals(workload.name())) {
          return result.get("ns").asLong();
        }
      }
    }
    throw new IOException(program + " printed no time for " + workload.name());
  }

  private static void baselines() throws RunnerException {
    Measure chatml = measure("BaselineBenchmark.chatml");
    row(
        "ChatML, 10 messages",
        chatml.nanos,
        "by hand",
        measure("BaselineBenchmark.chatmlByHand").nanos);
    int promptSize = new BaselineBenchmark().chatml().length();
    System.out.printf(
        Locale.ROOT,
        "ChatML allocates %.2f times its prompt of %d bytes%n",
        chatml.bytes / promptSize,
        promptSize);
    row(
        "Read and check",
        measure("BaselineBenchmark.check").nanos,
        "lines().count()",
        measure("BaselineBenchmark.countLines").nanos);
  }

  private static void scaling() throws RunnerException {
    for (String work : List.of("check", "checkQuotes", "render")) {
      Measure usual = measure("ScalingBenchmark." + work, "scale", "1");
      for (String scale : List.of("10", "100")) {
        row(
            work + " at " + scale + " times the size",
            measure("ScalingBenchmark." + work, "scale", scale).nanos,
            "usual",
            usual.nanos);
      }
    }
  }

  private record Measure(double nanos, double bytes) {}

  private static Measure measure(String benchmark, String... parameter) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(benchmark + "$")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(2)
        // Otherwise the first trip through the heap measures page faults.
        .jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
        .warmupIterations(5)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(4)
        .measurementTime(TimeValue.seconds(1))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    if (parameter.length > 0) {
      options.param(parameter[0], parameter[1]);
    }
    RunResult result = new Runner(options.build()).runSingle();
    Measure measure =
        new Measure(
            result.getPrimaryResult().getScore(),
            requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
    System.out.printf(
        Locale.ROOT,
        "  %s %s: %.0f +/- %.0f ns, %.0f bytes allocated%n",
        benchmark,
        String.join("=", parameter),
        measure.nanos,
        result.getPrimaryResult().getScoreError(),
        measure.bytes);
    return measure;
  }

  static void row(String work, double nanos, String baseline, double baselineNanos) {
    System.out.printf(
        Locale.ROOT,
        "%s: %s, %.2f times %s (%s)%n",
        work,
        duration(nanos),
        nanos / baselineNanos,
        baseline,
        duration(baselineNanos));
  }

  private static String duration(double nanos) {
    if (nanos < 1e7) {
      return String.format(Locale.ROOT, "%.2f us", nanos / 1e3);
    }
    return nanos < 1e9
        ? String.format(Locale.ROOT, "%.0f ms", nanos / 1e6)
        : String.format(Locale.ROOT, "%.2f s", nanos / 1e9);
  }

  static double median(long[] times) {
    return (double) Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  static long timeOf(Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    outputOf(environment, command);
    return System.nanoTime() - start;
  }

  private static String outputOf(Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString());
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed: " + output);
    }
    return output;
  }
}
