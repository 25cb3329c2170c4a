package dev.modelfile.cli;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.cli.Usage.Flag;
import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.processor.tools.ProjectLocks;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

final class LockCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "lock",
          "Asks the server that OLLAMA_HOST names about each base model, and records it in"
              + " ollama.lock.",
          "modelfile lock",
          "modelfile lock --check");

  private final Terminal terminal;

  private final ReadOptions options = new ReadOptions(usage);
  private final SearchOptions search = new SearchOptions(usage);

  private final Argument<List<Path>> paths =
      usage.paths(
          "Modelfiles, or folders to search for them and for annotations. The default is here.");

  private final Flag check =
      usage.flag(
          "--check",
          "Write nothing, and exit with 1 if a base is not locked, has moved, or would build"
              + " another prompt.");

  LockCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    // No option changes what is locked, but a wrong one is refused here too.
    options.reader();
    ProjectLocks project = new ProjectLocks(options.namedLock().orElse(null), search.excluded());
    for (Path path : paths.or(List.of(Path.of("")))) {
      add(path, project);
    }
    ProjectLocks.Outcome outcome =
        project.update(
            ServerBases.at(null, terminal.environment()), check.isSet(), "modelfile lock");
    outcome.lines().forEach(terminal.out()::println);
    outcome.faults().forEach(fault -> terminal.err().println("modelfile: " + fault));
    return outcome.faults().isEmpty() ? Main.OK : Main.FOUND;
  }

  private static void add(Path path, ProjectLocks project) {
    if (path.equals(Input.STANDARD)) {
      throw new IllegalArgumentException("lock needs files or folders, not standard input");
    }
    try {
      if (Files.isDirectory(path)) {
        project.addFolder(path, path);
      } else {
        project.addFile(path);
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }
}
