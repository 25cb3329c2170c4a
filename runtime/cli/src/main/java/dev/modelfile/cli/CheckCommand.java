package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Reports every mistake in Modelfiles.",
    footer = {
      "  modelfile check Modelfile",
      "  modelfile check --fail-on-warning --format github src/main/resources"
    })
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ReadOptions options = new ReadOptions();

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Modelfiles, folders to search, or - for standard input. The default is ./Modelfile.")
  private List<Path> paths = List.of(Path.of("Modelfile"));

  @Option(names = "--fail-on-warning", description = "Exit with 1 on a warning too.")
  private boolean failOnWarning;

  @Option(
      names = "--format",
      paramLabel = "text|json|github",
      description = "How to print what is found. The default is text.")
  private DiagnosticFormat format = DiagnosticFormat.TEXT;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<Diagnostic> found = new ArrayList<>();
    int status = Main.OK;
    for (Path path : paths) {
      status =
          Math.max(status, terminal.attempt(() -> checkAll(ModelfileFinder.expand(path), found)));
    }
    format.print(found, terminal);
    boolean fails =
        found.stream()
            .map(Diagnostic::severity)
            .anyMatch(
                severity ->
                    severity == Severity.ERROR || (failOnWarning && severity == Severity.WARNING));
    return Math.max(status, fails ? Main.FOUND : Main.OK);
  }

  private int checkAll(List<Path> files, List<Diagnostic> found) {
    int status = Main.OK;
    for (Path file : files) {
      status =
          Math.max(
              status,
              terminal.attempt(
                  () -> {
                    found.addAll(options.check(file, terminal).diagnostics());
                    return Main.OK;
                  }));
    }
    return status;
  }
}
