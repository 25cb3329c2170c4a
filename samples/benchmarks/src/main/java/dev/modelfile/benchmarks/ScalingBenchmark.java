package dev.modelfile.benchmarks;

import dev.modelfile.Chat;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.Report;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The same work at 1, 10 and 100 times the usual size. */
@State(Scope.Benchmark)
public class ScalingBenchmark {
  @Param({"1", "10", "100"})
  public int scale;

  private final PromptTemplate template = PromptTemplate.parse(Samples.CHATML);
  private String modelfile = "";
  private String quotes = "";
  private Chat chat = Samples.chat(1);

  @Setup
  public void grow() {
    modelfile = Samples.modelfileWithTemplate(scale);
    quotes = Samples.quotes(scale);
    chat = Samples.chat(10 * scale);
  }

  @Benchmark
  public Report check() {
    return Modelfiles.checkText(modelfile);
  }

  @Benchmark
  public Report checkQuotes() {
    return Modelfiles.checkText(quotes);
  }

  @Benchmark
  public String render() {
    return template.render(chat);
  }
}
