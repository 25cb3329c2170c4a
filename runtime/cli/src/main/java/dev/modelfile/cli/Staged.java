package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.project.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.project.Settings;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The Modelfiles of the next git commit, as that commit would have them. */
final class Staged {
  private final Terminal terminal;
  private final Path root;

  Staged(Terminal terminal) {
    this.terminal = terminal;
    this.root =
        Path.of(new String(git("rev-parse", "--show-cdup"), UTF_8).strip())
            .toAbsolutePath()
            .normalize();
  }

  /**
   * Returns the Modelfiles that the commit changes, or all of them if it changes a lock or the
   * settings. From now on, the project reads what is staged.
   */
  List<Input> inputs(Project project, List<String> exclude) {
    List<Path> files = paths("diff", "--cached", "--name-only", "--no-renames", "--no-relative");
    List<Path> inIndex = paths("ls-files", "--full-name", ":/");
    if (files.stream().anyMatch(Staged::isShared)) {
      files = inIndex;
    }
    Set<Path> tracked = new HashSet<>(inIndex);
    files =
        files.stream()
            .distinct()
            .filter(
                file ->
                    tracked.contains(file) && FileNames.isModelfile(file, () -> contentOf(file)))
            .toList();
    if (files.isEmpty()) {
      return List.of();
    }
    hideWhatIsNotStaged(project);
    Set<Path> searched = new HashSet<>(ModelfileFinder.filesUnder(root, project, exclude));
    List<Input> inputs = new ArrayList<>();
    for (Path file : files) {
      // A search cannot find a file that was staged and then deleted.
      if (Files.exists(file) ? searched.contains(file) : !project.excludes(file)) {
        inputs.add(new Input(Path.of(FileNames.shown(file)), contentOf(file)));
      }
    }
    return inputs;
  }

  private void hideWhatIsNotStaged(Project project) {
    for (Path edited : paths("diff", "--name-only", "--no-renames", "--no-relative")) {
      if (mayBeRead(edited)) {
        project.overlay(edited, contentOf(edited));
      }
    }
    for (Path untracked :
        paths("ls-files", "--full-name", "--others", "--exclude-standard", ":/")) {
      if (mayBeRead(untracked)) {
        project.overlay(untracked, null);
      }
    }
  }

  private static boolean isShared(Path file) {
    return file.endsWith(Lock.FILE_NAME) || file.endsWith(Settings.FILE_NAME);
  }

  private static boolean mayBeRead(Path file) {
    return isShared(file) || FileNames.modelNameOf(file).isPresent();
  }

  /** Of a link, git has only the path that it leads to. */
  private byte[] contentOf(Path file) {
    return Files.isSymbolicLink(file)
        ? Input.read(file, terminal).bytes()
        : git(
            "cat-file",
            "blob",
            ":0:" + root.relativize(file).toString().replace(File.separatorChar, '/'));
  }

  /** Runs a command that lists files from the root of the repository. */
  private List<Path> paths(String command, String... options) {
    List<String> words = new ArrayList<>(List.of(command, "-z"));
    words.addAll(List.of(options));
    List<Path> paths = new ArrayList<>();
    for (String name : new String(git(words.toArray(String[]::new)), UTF_8).split("\0", -1)) {
      if (!name.isEmpty()) {
        paths.add(root.resolve(name));
      }
    }
    return paths;
  }

  private static byte[] git(String... arguments) {
    List<String> words = new ArrayList<>(List.of("git"));
    words.addAll(List.of(arguments));
    try {
      // It inherits the variables by which git tells a hook which index the commit has.
      Process git =
          new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      byte[] output = git.getInputStream().readAllBytes();
      if (git.onExit().join().exitValue() != 0) {
        throw new IllegalArgumentException(
            "'"
                + String.join(" ", words)
                + "' failed. --staged works inside a git repository that has no unresolved"
                + " conflict.");
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException("--staged needs git on the PATH: " + e.getMessage(), e);
    }
  }
}
