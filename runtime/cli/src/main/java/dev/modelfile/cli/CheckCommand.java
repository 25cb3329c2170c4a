package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.cli.Usage.Flag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

final class CheckCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "check",
          "Reports every mistake in Modelfiles, and can mend some.",
          "modelfile check Modelfile",
          "modelfile check --fix --diff",
          "modelfile check --fail-on-warning --format github src/main/resources");

  private final Terminal terminal;
  private final List<Diagnostic> found = new ArrayList<>();
  private final ReadOptions options = new ReadOptions(usage);
  private final SearchOptions search = new SearchOptions(usage);
  private final FixOptions fixes = new FixOptions(usage);

  private final Argument<List<Path>> paths = usage.paths(Input.MANY_FILES);

  private final Flag staged =
      usage.flag("--staged", "Check the Modelfiles of the next git commit, as they are staged.");

  private final Flag failOnWarning =
      usage.flag("--fail-on-warning", "Exit with 1 on a warning too.");

  private final Argument<DiagnosticFormat> formatOption =
      usage.option(
          "--format",
          "text|json|github|sarif",
          DiagnosticFormat.class,
          "How to print what is found. The default is text.");

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    DiagnosticFormat format = formatOption.or(DiagnosticFormat.TEXT);
    fixes.validate(format);
    int status =
        staged.isSet()
            ? checkStaged()
            : search.forEachFile(
                paths.or(List.of(Input.USUAL)), options.project(), terminal, this::check);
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
      if (severity == Severity.ERROR || (failOnWarning.isSet() && severity == Severity.WARNING)) {
        status = Math.max(status, Main.FOUND);
      }
    }
    return status;
  }

  private int checkStaged() {
    if (paths.given().isPresent() || fixes.writes()) {
      throw new IllegalArgumentException(
          "--staged takes no files, and does not go with --fix. Fix the file itself, and stage it"
              + " again.");
    }
    new Staged(terminal).inputs(options.project(), search.excluded()).forEach(this::check);
    return Main.OK;
  }

  private int check(Input input) {
    found.addAll(
        input.isSettings()
            ? options.project().checkSettings(input.path(), input.bytes())
            : fixes.check(input, options.readerFor(input), terminal));
    return Main.OK;
  }
}
