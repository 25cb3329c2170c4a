package dev.modelfile.runtime.internal.shared.project;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Searches a folder. It leaves out hidden and linked folders, a build's output, what {@code
 * .gitignore} ignores, and what the settings or the caller exclude.
 */
public final class ModelfileFinder {
  /** These hold copies and other people's files. */
  private static final Set<String> SKIPPED = Set.of("target", "build", "node_modules");

  private static final Pattern IN_SOURCES = Pattern.compile(".*/src/\\w+/(java|resources)/.*");

  private final Project project;
  private final List<PathPattern> excludedByCaller;
  private final boolean honoursExclude;
  private final boolean skipsUnreadable;
  private final List<Path> found = new ArrayList<>();

  private ModelfileFinder(
      Project project,
      List<PathPattern> excludedByCaller,
      boolean honoursExclude,
      boolean skipsUnreadable) {
    this.project = project;
    this.excludedByCaller = excludedByCaller;
    this.honoursExclude = honoursExclude;
    this.skipsUnreadable = skipsUnreadable;
  }

  /**
   * Returns every file that the search takes, in order. The folder itself is searched even if it is
   * ignored.
   *
   * @param exclude more patterns, from the working directory or from the folder
   * @throws UncheckedIOException if a folder cannot be listed
   */
  public static List<Path> filesUnder(Path folder, Project project, List<String> exclude) {
    List<PathPattern> patterns = new ArrayList<>();
    for (Path start : List.of(Path.of(""), folder)) {
      exclude.stream()
          .map(line -> PathPattern.of(start.toAbsolutePath().normalize(), line))
          .filter(Objects::nonNull)
          .forEach(patterns::add);
    }
    return new ModelfileFinder(project, patterns, true, false).run(folder, Integer.MAX_VALUE);
  }

  /** Like {@link #filesUnder}, for the Modelfiles alone. */
  public static List<Path> under(Path folder, Project project, List<String> exclude) {
    return filesUnder(folder, project, exclude).stream().filter(FileNames::isModelfile).toList();
  }

  /**
   * Returns the files that a project's other files may rely on, excluded ones too, as far as they
   * can be listed.
   */
  public static List<Path> everyFileUnder(Path folder, Project project, int depth) {
    return new ModelfileFinder(project, List.of(), false, true).run(folder, depth);
  }

  private List<Path> run(Path folder, int depth) {
    Path absolute = folder.toAbsolutePath().normalize();
    List<PathPattern> ignored = new ArrayList<>();
    for (Path above : project.placesOf(absolute).withIgnoreFiles()) {
      ignored.addAll(ignoredIn(above));
    }
    search(folder, absolute, ignored, depth);
    Collections.sort(found);
    return found;
  }

  private List<PathPattern> ignoredIn(Path folder) {
    List<PathPattern> patterns = new ArrayList<>();
    for (String name : List.of(".git/info/exclude", ".gitignore")) {
      byte[] content = project.contentOf(folder.resolve(name));
      for (String line :
          content == null
              ? List.<String>of()
              : Decoder.decode(name, content).text().lines().toList()) {
        Optional.ofNullable(PathPattern.of(folder, line)).ifPresent(patterns::add);
      }
    }
    return patterns;
  }

  private void search(Path folder, Path absolute, List<PathPattern> ignoredAbove, int depth) {
    List<PathPattern> ignored = new ArrayList<>(ignoredAbove);
    ignored.addAll(ignoredIn(absolute));
    List<PathPattern> excluded =
        new ArrayList<>(honoursExclude ? project.settingsOf(absolute).excluded() : List.of());
    excluded.addAll(excludedByCaller);
    for (Path entry : entriesOf(folder)) {
      Path path = absolute.resolve(FileNames.nameOf(entry));
      boolean isFolder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
      if (PathPattern.leaveOut(ignored, path, isFolder)
          || PathPattern.leaveOut(excluded, path, isFolder)) {
        continue;
      }
      if (!isFolder) {
        found.add(entry);
      } else if (depth > 0 && !isOutput(path)) {
        search(entry, path, ignored, depth - 1);
      }
    }
  }

  private List<Path> entriesOf(Path folder) {
    try {
      return FileNames.list(folder);
    } catch (IOException e) {
      if (skipsUnreadable) {
        return List.of();
      }
      throw new UncheckedIOException("cannot search " + folder + ": " + e, e);
    }
  }

  /** A Java package may be named {@code build} or {@code target} too. */
  private static boolean isOutput(Path folder) {
    return SKIPPED.contains(FileNames.nameOf(folder))
        && !IN_SOURCES.matcher(folder.toString().replace('\\', '/')).matches();
  }
}
