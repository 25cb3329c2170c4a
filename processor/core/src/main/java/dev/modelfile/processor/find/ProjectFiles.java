package dev.modelfile.processor.find;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.project.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each Modelfile of a compile its project's files, and records which those were. */
public final class ProjectFiles {
  private final Project project;
  private final SearchPath searchPath;
  private final Map<Path, String> fingerprints = new HashMap<>();
  private @Nullable List<Path> onClassPath;

  public ProjectFiles(Project project, SearchPath searchPath) {
    this.project = project;
    this.searchPath = searchPath;
    searchPath.resourceRoots().forEach(project.ownModels()::alsoSearch);
  }

  public Project project() {
    return project;
  }

  public SearchPath searchPath() {
    return searchPath;
  }

  /**
   * Checks a Modelfile with its lock, its settings and its project's own models.
   *
   * @param chosen what its annotation and the build's flags say, with the Modelfile's folder
   * @param file the Modelfile, if it is one
   */
  public CheckedModelfile check(
      Options chosen,
      @Nullable Path file,
      Resources resources,
      Function<Options, CheckedModelfile> check)
      throws IOException {
    Set<Path> folders = searchPath.foldersAround(chosen.directory(), project);
    folders.addAll(foldersOnClassPath(resources));
    Path start = chosen.directory() != null ? chosen.directory() : searchPath.home().orElse(null);
    Inputs inputs = new Inputs();
    try {
      return check.apply(project.optionsFor(chosen, start, folders, file, inputs));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      record(inputs, resources.inputs());
    }
  }

  /** With no build tool, the class path is the resource root. A library's jar has its own files. */
  private List<Path> foldersOnClassPath(Resources resources) throws IOException {
    if (onClassPath == null) {
      onClassPath = new ArrayList<>();
      for (String name :
          searchPath.module().isPresent()
              ? List.<String>of()
              : List.of(Lock.FILE_NAME, Settings.FILE_NAME)) {
        resources
            .find("/" + name, "")
            .map(Resource::original)
            .map(Path::getParent)
            .ifPresent(onClassPath::add);
      }
    }
    return onClassPath;
  }

  private void record(Inputs inputs, InputRecord record) {
    if (!record.isKept()) {
      return;
    }
    for (Path file : inputs.files()) {
      String fingerprint =
          fingerprints.computeIfAbsent(
              file,
              unused ->
                  Disk.fingerprint(
                      Optional.of(project.peek(file))
                          .filter(content -> Files.isRegularFile(file))));
      record.add(InputRecord.Kind.FILE, file.toString(), fingerprint);
    }
    inputs
        .searches()
        .forEach(
            (search, found) -> record.add(InputRecord.Kind.NAME, search.text(), found.toString()));
  }
}
