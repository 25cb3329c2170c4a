package dev.modelfile.benchmarks;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.Report;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Rendering and reading, each beside the least work that could stand for it. */
@State(Scope.Benchmark)
@SuppressWarnings("FieldCanBeFinal") // The JIT compiler must not treat inputs as constants.
public class BaselineBenchmark {
  private PromptTemplate template = PromptTemplate.parse(Samples.CHATML);
  private Chat chat = Samples.chat(10);
  private String modelfile = Samples.modelfile(1);

  @Benchmark
  public String chatml() {
    return template.render(chat);
  }

  @Benchmark
  public String chatmlByHand() {
    StringBuilder prompt = new StringBuilder();
    for (Message message : chat.messages()) {
      prompt
          .append("<|im_start|>")
          .append(message.role().id())
          .append('\n')
          .append(message.content())
          .append("<|im_end|>\n");
    }
    return prompt.append("<|im_start|>assistant\n").toString();
  }

  @Benchmark
  public Report check() {
    return Modelfiles.checkText(modelfile);
  }

  @Benchmark
  public long countLines() {
    return modelfile.lines().count();
  }
}
