package dev.modelfile.processor.find;

import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The folders in which a compile looks for Modelfiles, in the order of {@code docs/builds.md}. */
public final class SearchPath {
  /** The compiler option that adds folders. */
  public static final String OPTION = "modelfile.resources";

  private final List<Path> chosen = new ArrayList<>();
  private final Set<Path> roots = new LinkedHashSet<>();
  private final @Nullable BuildLayout layout;

  /**
   * Puts the folders in order.
   *
   * @param option the value of {@link #OPTION}, or empty text
   */
  public SearchPath(String option, @Nullable Path classOutput, @Nullable BuildLayout layout) {
    this.layout = layout;
    for (String folder : option.split(File.pathSeparator, -1)) {
      if (!folder.isEmpty()) {
        choose(Path.of(folder));
      }
    }
    roots.addAll(chosen);
    if (classOutput != null) {
      roots.add(classOutput);
    }
    if (layout != null) {
      layout.resources().forEach(resources -> roots.add(resources.output()));
      roots.add(layout.module());
    }
  }

  private void choose(Path folder) {
    Path fromHere = folder.toAbsolutePath().normalize();
    Path fromModule = layout == null ? fromHere : layout.module().resolve(folder).normalize();
    chosen.add(fromModule);
    // Builds that were written for 0.1.0 may name the folder from the working directory.
    if (!Files.isDirectory(fromModule) && Files.isDirectory(fromHere)) {
      chosen.add(fromHere);
    }
  }

  /** Returns the folders that a name starts from. Some hold the build's copies of resources. */
  Set<Path> roots() {
    return roots;
  }

  /** Returns each place that a path under a root could have been copied from. */
  List<Path> originalsOf(Path root, Path path) {
    List<Path> own = layout == null ? List.of() : layout.originalsOf(path);
    if (!own.isEmpty() || (layout != null && roots.contains(root) && !chosen.contains(root))) {
      return own;
    }
    return BuildLayout.around(root).map(other -> other.originalsOf(path)).orElse(List.of());
  }

  /** Returns the folders that the user edits, in which a name would be found. */
  List<Path> editedFolders() {
    Set<Path> folders = new LinkedHashSet<>();
    for (Path root : roots) {
      List<Path> originals = originalsOf(root, root);
      folders.addAll(originals.isEmpty() ? List.of(root) : originals);
    }
    return List.copyOf(folders);
  }

  /** Returns the roots of resources as the user edits them, which the module's folder is not. */
  List<Path> resourceRoots() {
    List<Path> folders = new ArrayList<>(chosen);
    if (layout != null) {
      layout.resources().forEach(resources -> folders.add(resources.folder()));
    }
    return folders;
  }

  /** Returns where the relative paths of a Modelfile that is not a file start. */
  public Optional<Path> home() {
    return resourceRoots().stream().findFirst().or(this::module);
  }

  /**
   * Returns the folders where the lock and the settings for a Modelfile may be, the first choice
   * first.
   *
   * @param folder the Modelfile's, if it has one
   */
  public Set<Path> foldersAround(@Nullable Path folder, Project project) {
    Set<Path> folders = new LinkedHashSet<>();
    if (folder != null) {
      folders.addAll(project.placesOf(folder).folders());
    }
    folders.addAll(resourceRoots());
    // A Modelfile from another module has no lock there, but may be in this module's.
    module().ifPresent(own -> folders.addAll(project.placesOf(own).folders()));
    return folders;
  }

  Optional<Path> module() {
    return Optional.ofNullable(layout).map(BuildLayout::module);
  }
}
