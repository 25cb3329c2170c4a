package dev.modelfile.cli;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.cli.Usage.Flag;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

final class PruneCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "prune",
          "Deletes a model's old pinned names from the server that OLLAMA_HOST names. It spares any"
              + " that is loaded.",
          "modelfile prune support --keep 3",
          "modelfile prune support --keep 1 --dry-run");

  private final Terminal terminal;

  private final Argument<String> name =
      usage.parameter("NAME", String.class, true, "The model's plain name.");

  private final Argument<Integer> keep =
      usage.add(
          OptionSpec.builder("--keep")
              .paramLabel("N")
              .type(Integer.class)
              .required(true)
              .description("How many of the newest to keep.")
              .build());

  private final Flag dryRun =
      usage.flag("--dry-run", "Name what would be deleted, and delete nothing.");

  PruneCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    String model = name.given().orElseThrow();
    int count = keep.given().orElseThrow();
    List<String> old =
        dryRun.isSet()
            ? terminal.ollama().prunable(model, count)
            : terminal.ollama().prune(model, count);
    for (String pinned : old) {
      terminal
          .out()
          .println((dryRun.isSet() ? "would delete " : "deleted ") + Characters.visible(pinned));
    }
    if (old.isEmpty()) {
      terminal.out().println("nothing to prune");
    }
    return Main.OK;
  }
}
