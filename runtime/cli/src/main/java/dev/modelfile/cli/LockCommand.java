package dev.modelfile.cli;

import dev.modelfile.ollama.LockUpdate;
import dev.modelfile.processor.lock.ProjectBases;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Modelfiles, or folders to search for them and for annotations. The default is here.")
  private List<Path> paths = List.of(Path.of(""));

  @Option(
      names = "--check",
      description = "Write nothing, and exit with 1 if a base has moved or is not locked.")
  private boolean check;

  LockCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ProjectBases project = new ProjectBases(options.namedLock().orElse(null));
    for (Path path : paths) {
      add(path, project);
    }
    project.unread().forEach(why -> terminal.err().println("modelfile: not locked: " + why));

    // Every answer comes before any write, so that a failure changes nothing.
    Map<Path, LockUpdate> updates = new LinkedHashMap<>();
    for (ProjectBases.Wanted lock : project.locks()) {
      LockUpdate update = terminal.ollama().planLock(lock.file(), lock.bases());
      updates.put(lock.file(), lock.isWhole() ? update.pruned() : update);
    }
    boolean isSound = project.unread().isEmpty();
    for (Map.Entry<Path, LockUpdate> update : updates.entrySet()) {
      isSound &= apply(update.getValue(), Characters.visible(FileNames.shown(update.getKey())));
    }
    if (updates.isEmpty() && isSound) {
      terminal.out().println("nothing to lock, since no FROM here names a model on a server");
    }
    return isSound ? Main.OK : Main.FOUND;
  }

  private static void add(Path path, ProjectBases project) {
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

  /** Returns whether the lock now has what the server has. */
  private boolean apply(LockUpdate update, String name) {
    if (!check) {
      update.write();
    }
    update.changes().forEach(change -> terminal.out().println(name + ": " + change));
    if (check && update.isOutdated()) {
      terminal
          .out()
          .println(name + " is out of date, and was left as it is. Run 'modelfile lock'.");
      return false;
    }
    if (update.changes().isEmpty()) {
      terminal.out().println(name + " is up to date");
    } else if (check) {
      terminal.out().println(name + " was left as it is, and no base has moved");
    }
    return true;
  }
}
