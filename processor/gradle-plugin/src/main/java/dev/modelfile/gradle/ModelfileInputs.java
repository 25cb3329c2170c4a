package dev.modelfile.gradle;

import dev.modelfile.processor.tools.CompileInputs;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.gradle.api.logging.Logging;
import org.gradle.api.tasks.Input;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * Makes what the processor reads an input of a compile task. It adds no argument. It is a provider
 * of arguments because Gradle asks one for its inputs just before the task runs, also under the
 * configuration cache.
 */
public final class ModelfileInputs implements CommandLineArgumentProvider {
  private final Compilation compilation;

  ModelfileInputs(Compilation compilation) {
    this.compilation = compilation;
  }

  /** Returns a digest of the Modelfiles, locks, settings and weights that the annotations use. */
  @Input
  public String getModelfiles() throws IOException {
    try {
      return new CompileInputs(
              compilation.sourceSet(), compilation.javaFiles(), compilation.classPath())
          .fingerprint();
    } catch (CompileInputs.Unknown e) {
      Logging.getLogger(ModelfileInputs.class)
          .lifecycle(
              "Compiling in full, since the Modelfiles in use are not known beforehand: {}",
              e.getMessage());
      return UUID.randomUUID().toString();
    }
  }

  @Override
  public Iterable<String> asArguments() {
    return List.of();
  }
}
