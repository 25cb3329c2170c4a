package dev.modelfile.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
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
    if (wanted.test("javac")) {
      CompileTime.report();
    }
    if (wanted.test("cold")) {
      ColdStart.report();
    }
    if (wanted.test("weights")) {
      LargeWeights.report();
    }
  }

  private static void workloads() throws Exception {
    String baseline = System.getProperty("bench.go", "");
    Map<String, JsonNode> go = new HashMap<>();
    if (!baseline.isEmpty()) {
      new ObjectMapper()
          .readerFor(JsonNode.class)
          .<JsonNode>readValues(
              outputOf(Map.of(), List.of("go", "run", baseline, Workload.file().toString())))
          .forEachRemaining(result -> go.put(result.get("name").asText(), result));
    }
    for (Workload workload : Workload.all()) {
      Measure ours = measure("WorkloadBenchmark.render", "name", workload.name());
      JsonNode theirs = go.get(workload.name());
      if (theirs != null) {
        row("Go on " + workload.name(), theirs.get("ns").asDouble(), "ours", ours.nanos);
      }
    }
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
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed: " + output);
    }
    return output;
  }
}
