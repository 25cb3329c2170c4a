package dev.modelfile.cli;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.cli.Usage.Argument;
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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** The options by which every command reads a Modelfile. */
final class ReadOptions {

  private final Argument<Dialect> dialect;

  private final Argument<FileCheck> files;

  private final Argument<List<String>> suppressed;

  private final Argument<String> ollama;

  private final Argument<Path> lock;

  private final Usage usage;
  private boolean needsWeights;

  private @Nullable Project project;

  ReadOptions(Usage usage) {
    this.usage = usage;
    dialect =
        usage.option(
            "--dialect",
            "strict|ollama",
            Dialect.class,
            "How much to accept. The default is strict, except for the output of 'ollama show'.");
    files =
        usage.add(
            OptionSpec.builder("--files")
                .paramLabel("ignore|if-present|required")
                .type(FileCheck.class)
                .converters(new FileCheckConverter())
                .completionCandidates(List.of("ignore", "if-present", "required"))
                .description("What to do about local weights. The default is if-present.")
                .build());
    suppressed = usage.list("--suppress", "CODE", "Warnings to silence.");
    ollama =
        usage.option(
            "--ollama",
            "VERSION",
            String.class,
            "The Ollama to check against. The default is that of modelfile.properties, or else the"
                + " lock's, or else the newest.");
    lock =
        usage.option(
            "--lock",
            "FILE",
            Path.class,
            "The lock to use. The default is the nearest ollama.lock, from the Modelfile's folder"
                + " up.");
  }

  boolean namesVersion() {
    return ollama.given().isPresent();
  }

  Optional<Path> namedLock() {
    return lock.given();
  }

  boolean readsWeights() {
    return fileCheck() != FileCheck.IGNORE;
  }

  private FileCheck fileCheck() {
    return needsWeights ? FileCheck.REQUIRED : files.or(FileCheck.IF_PRESENT);
  }

  /** Makes missing weights an error in the file, for a command that cannot do without them. */
  ReadOptions needingWeights() {
    needsWeights = true;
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
      project = Projects.withAnnotations(Specs.optionsOf(reader()), namedLock().orElse(null));
    }
    return project;
  }

  /** Returns the reader with the options alone. */
  ModelfileReader reader() {
    List<String> codes = suppressed.or(List.of());
    ModelfileReader reader =
        Modelfiles.reader().files(fileCheck()).suppress(codes.toArray(new String[0]));
    for (String code : codes) {
      try {
        Code.toSuppress(code);
      } catch (IllegalArgumentException anError) {
        // Scripts that pass such a code have always run.
        usage
            .spec()
            .commandLine()
            .getErr()
            .println("modelfile: --suppress has no effect: " + anError.getMessage());
      }
    }
    if (namesVersion()) {
      reader = reader.ollama(OllamaVersion.ofTyped(ollama.or("")).toString());
    }
    return dialect.given().map(reader::dialect).orElse(reader);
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
