package dev.modelfile.cli;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "prune",
    description =
        "Deletes a model's old pinned names from the server that OLLAMA_HOST names. It spares any"
            + " that is loaded.",
    footer = {"  modelfile prune support --keep 3", "  modelfile prune support --keep 1 --dry-run"})
final class PruneCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "NAME", description = "The model's plain name.")
  private String name = "";

  @Option(
      names = "--keep",
      required = true,
      paramLabel = "N",
      description = "How many of the newest to keep.")
  private int keep;

  @Option(names = "--dry-run", description = "Name what would be deleted, and delete nothing.")
  private boolean dryRun;

  PruneCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<String> old =
        dryRun ? terminal.ollama().prunable(name, keep) : terminal.ollama().prune(name, keep);
    for (String pinned : old) {
      terminal.out().println((dryRun ? "would delete " : "deleted ") + Characters.visible(pinned));
    }
    if (old.isEmpty()) {
      terminal.out().println("nothing to prune");
    }
    return Main.OK;
  }
}
