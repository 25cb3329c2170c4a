package dev.modelfile.cli;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options by which every command reads a Modelfile. */
final class ReadOptions {
  static final Path STANDARD_INPUT = Path.of("-");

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

  boolean readsWeights() {
    return files != FileCheck.IGNORE;
  }

  /** Makes missing weights an error in the file, for a command that cannot do without them. */
  ReadOptions needingWeights() {
    files = FileCheck.REQUIRED;
    return this;
  }

  Report check(Path file, Terminal terminal) {
    return file.equals(STANDARD_INPUT) ? reader().check(terminal.in()) : reader().check(file);
  }

  /** Prints the diagnostics, and runs a command on the spec if there is no error. */
  int withSpec(Path file, Terminal terminal, Function<ModelSpec, Integer> command) {
    Report report = check(file, terminal);
    report.diagnostics().forEach(diagnostic -> terminal.err().println(terminal.show(diagnostic)));
    return report.spec().map(command).orElse(Main.FOUND);
  }

  ModelfileReader reader() {
    ModelfileReader reader =
        Modelfiles.reader().files(files).suppress(suppressed.toArray(String[]::new));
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
