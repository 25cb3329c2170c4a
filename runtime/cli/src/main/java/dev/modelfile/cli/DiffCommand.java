package dev.modelfile.cli;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.ollama.Difference;
import dev.modelfile.runtime.Report;
import java.nio.file.Path;
import java.util.List;

final class DiffCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "diff",
          "Shows how a model on the server that OLLAMA_HOST names differs from a Modelfile.",
          "modelfile diff support",
          "modelfile diff support -f support.Modelfile");

  private final Terminal terminal;
  private final Argument<Path> file = usage.file(Input.ONE_FILE);
  private final ReadOptions options = new ReadOptions(usage);

  private final Argument<String> name =
      usage.parameter("NAME", String.class, true, "The model's name on the server.");

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    Report report = options.needingWeights().check(file.or(Input.USUAL), terminal);
    // Warnings are about some version and base, which need not be this server's.
    if (report.hasErrors() || options.namesVersion()) {
      report.diagnostics().forEach(terminal::complain);
    }
    if (report.hasErrors()) {
      return Main.FOUND;
    }
    List<Difference> differences =
        terminal.ollama().diff(name.given().orElseThrow(), report.spec().orElseThrow());
    differences.forEach(terminal.out()::println);
    return differences.isEmpty() ? Main.OK : Main.FOUND;
  }
}
