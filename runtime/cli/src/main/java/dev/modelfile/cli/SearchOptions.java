package dev.modelfile.cli;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.project.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;

/** How the commands that take folders find the Modelfiles in them. */
final class SearchOptions {
  private final Argument<List<String>> excluded;

  SearchOptions(Usage usage) {
    excluded =
        usage.list(
            "--exclude",
            "PATTERN",
            "What to leave out of a folder's search, as in .gitignore. A file that is named is"
                + " always read.");
  }

  List<String> excluded() {
    return excluded.or(List.of());
  }

  /**
   * Gives each file to a command, and returns the worst status. A failure on one does not stop the
   * work on the others.
   */
  int forEachFile(
      List<Path> paths, Project project, Terminal terminal, ToIntFunction<Input> command) {
    paths.stream().filter(Files::isDirectory).forEach(project.ownModels()::alsoSearch);
    int status = Main.OK;
    for (Path path : paths) {
      try {
        status =
            Math.max(
                status,
                Files.isDirectory(path)
                    ? forEachFile(filesIn(path, project), project, terminal, command)
                    : command.applyAsInt(Input.read(path, terminal)));
      } catch (RuntimeException e) {
        status = Math.max(status, terminal.fail(e));
      }
    }
    return status;
  }

  private List<Path> filesIn(Path folder, Project project) {
    List<Path> files = ModelfileFinder.under(folder, project, excluded());
    // A folder with none at all is likely the wrong folder.
    if (files.isEmpty()
        && ModelfileFinder.everyFileUnder(folder, project, Integer.MAX_VALUE).stream()
            .noneMatch(FileNames::isModelfile)) {
      throw new IllegalArgumentException(
          "no file under "
              + folder
              + " is named Modelfile, NAME.Modelfile or Modelfile.NAME, apart from what is"
              + " ignored");
    }
    return files;
  }
}
