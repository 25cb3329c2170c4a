package dev.modelfile.cli;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.processor.tools.Projects;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options by which every command reads a Modelfile. */
final class ReadOptions {

  @Option(
      names = "--dialect",
      paramLabel = "strict|ollama",
      description =
          "How much to accept. The default is strict, except for the output of 'ollama show'.")
  private @Nullable Dialect dialect;

  @Option(
      names = "--files",
      paramLabel = "ignore|if-present|required",
      converter = FileCheckConverter.class,
      description = "What to do about local weights. The default is if-present.")
  private FileCheck files = FileCheck.IF_PRESENT;

  @Option(
      names = "--suppress",
      paramLabel = "CODE",
      split = ",",
      description = "Warnings to silence.")
  private List<String> suppressed = new ArrayList<>();

  @Option(
      names = "--ollama",
      paramLabel = "VERSION",
      description =
          "The Ollama to check against. The default is that of modelfile.properties, or else the"
              + " lock's, or else the newest.")
  private @Nullable String ollama;

  @Option(
      names = "--lock",
      paramLabel = "FILE",
      description =
          "The lock to use. The default is the nearest ollama.lock, from the Modelfile's folder"
              + " up.")
  private @Nullable Path lock;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  private @Nullable Project project;

  boolean namesVersion() {
    return ollama != null;
  }

  Optional<Path> namedLock() {
    return Optional.ofNullable(lock);
  }

  boolean readsWeights() {
    return files != FileCheck.IGNORE;
  }

  /** Makes missing weights an error in the file, for a command that cannot do without them. */
  ReadOptions needingWeights() {
    files = FileCheck.REQUIRED;
    return this;
  }

  /** Prints the diagnostics, and returns the spec if there is no error. */
  Optional<ModelSpec> load(Path file, Terminal terminal) {
    Report report = check(file, terminal);
    report.diagnostics().forEach(terminal::complain);
    return report.spec();
  }

  Report check(Path file, Terminal terminal) {
    Input input = Input.read(file, terminal);
    return input.checkWith(readerFor(input));
  }

  /**
   * Returns the reader with the lock, the settings and the project's own models that apply to a
   * file.
   */
  ModelfileReader readerFor(Input input) {
    return project()
        .readerFor(input.folder(), input.isStandard() ? null : input.path(), new Inputs());
  }

  /**
   * Returns the one project of this run.
   *
   * @throws IllegalArgumentException if an option is wrong
   */
  Project project() {
    if (project == null) {
      project = Projects.withAnnotations(Specs.optionsOf(reader()), lock);
    }
    return project;
  }

  /** Returns the reader with the options alone. */
  ModelfileReader reader() {
    ModelfileReader reader =
        Modelfiles.reader().files(files).suppress(suppressed.toArray(new String[0]));
    for (String code : suppressed) {
      try {
        Code.toSuppress(code);
      } catch (IllegalArgumentException anError) {
        // Scripts that pass such a code have always run.
        requireNonNull(command)
            .commandLine()
            .getErr()
            .println("modelfile: --suppress has no effect: " + anError.getMessage());
      }
    }
    if (ollama != null) {
      reader = reader.ollama(OllamaVersion.ofTyped(ollama).toString());
    }
    return dialect == null ? reader : reader.dialect(dialect);
  }

  static final class FileCheckConverter implements ITypeConverter<FileCheck> {
    @Override
    public FileCheck convert(String value) {
      return Stream.of(FileCheck.values())
          .filter(check -> check.name().equalsIgnoreCase(value.replace('-', '_')))
          .findFirst()
          .orElseThrow(
              () -> new TypeConversionException("expected ignore, if-present or required"));
    }
  }
}
