package dev.modelfile.cli;

import dev.modelfile.ollama.Difference;
import dev.modelfile.runtime.Report;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Shows how a model on the server that OLLAMA_HOST names differs from a Modelfile.",
    footer = {"  modelfile diff support", "  modelfile diff support -f support.Modelfile"})
final class DiffCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private FileOption file = new FileOption();
  @Mixin private ReadOptions options = new ReadOptions();

  @Parameters(paramLabel = "NAME", description = "The model's name on the server.")
  private String name = "";

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Report report = options.needingWeights().check(file.path, terminal);
    // Warnings are about some version and base, which need not be this server's.
    if (report.hasErrors() || options.namesVersion()) {
      report.diagnostics().forEach(terminal::complain);
    }
    if (report.hasErrors()) {
      return Main.FOUND;
    }
    List<Difference> differences = terminal.ollama().diff(name, report.spec().orElseThrow());
    differences.forEach(terminal.out()::println);
    return differences.isEmpty() ? Main.OK : Main.FOUND;
  }
}
