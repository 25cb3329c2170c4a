package dev.modelfile.cli;

import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.processor.tools.ProjectLocks;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "lock",
    description =
        "Asks the server that OLLAMA_HOST names about each base model, and records it in"
            + " ollama.lock.",
    footer = {"  modelfile lock", "  modelfile lock --check"})
final class LockCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReadOptions options = new ReadOptions();
  @Mixin private SearchOptions search = new SearchOptions();

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Modelfiles, or folders to search for them and for annotations. The default is here.")
  private List<Path> paths = List.of(Path.of(""));

  @Option(
      names = "--check",
      description =
          "Write nothing, and exit with 1 if a base is not locked, has moved, or would build"
              + " another prompt.")
  private boolean check;

  LockCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    // No option changes what is locked, but a wrong one is refused here too.
    options.reader();
    ProjectLocks project = new ProjectLocks(options.namedLock().orElse(null), search.excluded);
    for (Path path : paths) {
      add(path, project);
    }
    ProjectLocks.Outcome outcome =
        project.update(ServerBases.at(null, terminal.environment()), check, "modelfile lock");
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
