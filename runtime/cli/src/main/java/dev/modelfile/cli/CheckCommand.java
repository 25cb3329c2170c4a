package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Reports every mistake in Modelfiles, and can mend some.",
    footer = {
      "  modelfile check Modelfile",
      "  modelfile check --fix --diff",
      "  modelfile check --fail-on-warning --format github src/main/resources"
    })
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final List<Diagnostic> found = new ArrayList<>();
  @Mixin private ReadOptions options = new ReadOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private FixOptions fixes = new FixOptions();

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Modelfiles, folders to search, or - for standard input. The default is ./Modelfile.")
  private List<Path> paths = List.of(Path.of("Modelfile"));

  @Option(names = "--fail-on-warning", description = "Exit with 1 on a warning too.")
  private boolean failOnWarning;

  @Option(
      names = "--format",
      paramLabel = "text|json|github|sarif",
      description = "How to print what is found. The default is text.")
  private DiagnosticFormat format = DiagnosticFormat.TEXT;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    fixes.validate(format);
    int status = search.forEachFile(paths, options.project(), terminal, this::check);
    // Files that share a damaged lock or settings each report it.
    List<Diagnostic> distinct = List.copyOf(new LinkedHashSet<>(found));
    if (!fixes.onlyShows()) {
      format.print(distinct, terminal);
      if (format == DiagnosticFormat.TEXT) {
        fixes.printCount(terminal);
      }
    }
    for (Diagnostic diagnostic : distinct) {
      Severity severity = diagnostic.severity();
      if (severity == Severity.ERROR || (failOnWarning && severity == Severity.WARNING)) {
        status = Math.max(status, Main.FOUND);
      }
    }
    return status;
  }

  private int check(Input input) {
    found.addAll(
        input.isSettings()
            ? options.project().checkSettings(input.path(), input.bytes())
            : fixes.check(input, options.readerFor(input), terminal));
    return Main.OK;
  }
}
