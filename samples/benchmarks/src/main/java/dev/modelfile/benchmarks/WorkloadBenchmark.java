package dev.modelfile.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Renders each workload of a file, to set beside Go's text/template. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class WorkloadBenchmark {
  @Param("chatml-10")
  public String name;

  private Workload workload;

  @Setup
  public void load() throws IOException {
    workload = Workload.named(name);
  }

  @Benchmark
  public String render() {
    return workload.template().render(workload.chat());
  }
}
