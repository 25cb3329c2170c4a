package dev.modelfile.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Modelfile;
import dev.modelfile.test.FakeOllama;
import dev.modelfile.testing.LockText;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Configuration;

/** An app with three models: one with a name, one built on that one, and one with no name. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
final class App {
  @Modelfile(
      name = "support",
      className = "SupportModelfile",
      from = "tiny",
      temperature = 0.7,
      numPredict = 2,
      stop = "END",
      system = "Be brief.")
  interface Support {
    double temperature();

    List<String> stop();
  }

  @Modelfile(name = "support-eu", className = "EuropeModelfile", from = "support", seed = 1)
  static final class Europe {}

  @Modelfile(className = "CodeReviewModelfile", from = "tiny", topK = 4)
  interface CodeReview {
    int topK();
  }

  static ApplicationContextRunner at(URI server) {
    return new ApplicationContextRunner()
        .withUserConfiguration(App.class)
        .withPropertyValues("spring.ai.ollama.base-url=" + server);
  }

  /** Returns what Spring Boot would print for a context that failed to start. */
  static String analysisOf(AssertableApplicationContext context) {
    assertThat(context).hasFailed();
    FailureAnalysis analysis = new StartupFailure.Analyzer().analyze(context.getStartupFailure());
    assertThat(analysis).as("%s", context.getStartupFailure()).isNotNull();
    return analysis.getDescription() + "\n" + analysis.getAction();
  }

  /** Starts a server that has the app's base. */
  static FakeOllama fakeOllama(Path folder) throws IOException {
    String lock = LockText.of("0.33.0", List.of(BaseModel.builder("tiny").build()));
    return FakeOllama.start(Files.writeString(folder.resolve("ollama.lock"), lock));
  }
}
