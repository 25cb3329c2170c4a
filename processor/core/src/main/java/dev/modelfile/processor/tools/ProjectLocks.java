package dev.modelfile.processor.tools;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.processor.find.Sources;
import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockPlan;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.project.Settings;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Locks a project: gathers the bases that its Modelfiles and annotations name, each under the lock
 * that must have it, and carries out a {@link LockPlan} for each lock.
 */
public final class ProjectLocks {
  private final @Nullable Path onlyLock;
  private final Project project;
  private final List<String> exclude;
  private final Map<Path, Set<String>> basesByLock = new TreeMap<>();
  private final List<Path> searched = new ArrayList<>();
  private final List<String> unread = new ArrayList<>();

  /** The Modelfiles and Java files that have been read. */
  private final Set<Path> done = new HashSet<>();

  /**
   * What came of locking.
   *
   * @param lines what was done, or under a check what would be
   * @param faults why it failed; none if it passed
   */
  public record Outcome(List<String> lines, List<String> faults) {}

  /**
   * Starts with none.
   *
   * @param onlyLock the lock for every base, or null for each one's nearest
   * @param exclude patterns for what to leave out of a folder's search
   */
  public ProjectLocks(@Nullable Path onlyLock, List<String> exclude) {
    this.onlyLock = onlyLock;
    this.exclude = exclude;
    this.project = Projects.withAnnotations(Options.DEFAULT.withDialect(Dialect.OLLAMA), null);
  }

  /**
   * Adds the annotations in sources whose layout a build tool knows.
   *
   * @param home where to start a lock, for those that have none
   */
  public void addSources(SourceSet half, SourceSet main, List<Path> classPath, Path home)
      throws IOException {
    Set<Path> roots = new LinkedHashSet<>(half.sourceRoots());
    roots.addAll(main.sourceRoots());
    Sources sources =
        new Sources(List.copyOf(roots), classPath, half.withResourcesOf(classPath).searchPath());
    List<Path> annotated = new ArrayList<>();
    for (Path root : sources.roots()) {
      if (Files.isDirectory(root)) {
        annotated.addAll(annotatedUnder(root));
      }
    }
    addAnnotations(sources, annotated, absolute(home));
  }

  /**
   * Adds every Modelfile and annotation under a folder.
   *
   * @param home where to start a lock, for those that have none
   */
  public void addFolder(Path written, Path home) throws IOException {
    Path folder = absolute(written);
    project.ownModels().alsoSearch(folder);
    Map<Path, List<Path>> annotatedByRoot = new TreeMap<>();
    for (Path javaFile : annotatedUnder(folder)) {
      Path root = Sources.around(javaFile, folder).roots().get(0);
      annotatedByRoot.computeIfAbsent(root, unused -> new ArrayList<>()).add(javaFile);
    }
    for (List<Path> annotated : annotatedByRoot.values()) {
      addAnnotations(Sources.around(annotated.get(0), folder), annotated, absolute(home));
    }
    for (Path file : ModelfileFinder.under(folder, project, exclude)) {
      addModelfile(file, absolute(home));
    }
    searched.add(folder);
    // A lock that nothing uses any more must still lose its entries.
    if (onlyLock == null && Files.isRegularFile(folder.resolve(Lock.FILE_NAME))) {
      basesByLock.putIfAbsent(folder.resolve(Lock.FILE_NAME), new TreeSet<>());
    }
  }

  /** Adds a Modelfile or a Java file. A new lock goes beside it. */
  public void addFile(Path written) throws IOException {
    Path file = absolute(written);
    Path folder = requireNonNull(file.getParent());
    if (file.toString().endsWith(".java")) {
      addAnnotations(Sources.around(file, folder), List.of(file), folder);
    } else if (!file.endsWith(Settings.FILE_NAME)) {
      addModelfile(file, folder);
    }
  }

  private List<Path> annotatedUnder(Path folder) throws IOException {
    List<Path> annotated = new ArrayList<>();
    for (Path javaFile : ModelfileFinder.filesUnder(folder, project, exclude)) {
      if (javaFile.toString().endsWith(".java")
          && done.add(javaFile)
          && Sources.mayBeAnnotated(javaFile)) {
        annotated.add(javaFile);
      }
    }
    return annotated;
  }

  private void addAnnotations(Sources sources, List<Path> javaFiles, Path home) throws IOException {
    if (javaFiles.isEmpty()) {
      return;
    }
    Rehearsal read = Rehearsal.of(sources, javaFiles, null);
    unread.addAll(read.unread());
    for (ModelClass model : read.models()) {
      CheckedModelfile modelfile = model.modelfile();
      Optional<String> base = modelfile.baseName();
      if (base.isPresent()) {
        add(
            base.get(),
            sources.searchPath().foldersAround(modelfile.options().directory(), project),
            home);
      } else if (modelfile.hidesItsBase() || !model.isFound()) {
        unread.add(model.site().description() + " has no FROM that can be read");
      }
      done.add(absolute(Path.of(modelfile.source())));
    }
  }

  private void addModelfile(Path file, Path home) throws IOException {
    byte[] content = Disk.read(file).orElseThrow(() -> new NoSuchFileException(file.toString()));
    Path folder = requireNonNull(file.getParent());
    List<Path> folders = project.placesOf(folder).folders();
    Options options =
        project.optionsFor(
            project.flags().withDirectory(folder), folder, folders, file, new Inputs());
    CheckedModelfile modelfile =
        new AnnotationCheck().checkBytes(file.toString(), content, options);
    Optional<String> base = modelfile.baseName();
    if (base.isPresent()) {
      add(base.get(), folders, home);
    } else if (modelfile.hidesItsBase() && !done.contains(file)) {
      // An annotation that names the file has read it after filtering, or has said why not.
      unread.add(file + " has no FROM that can be read");
    }
  }

  private void add(String base, Collection<Path> folders, Path home) {
    basesByLock
        .computeIfAbsent(
            onlyLock != null ? onlyLock : choose(folders, home), unused -> new TreeSet<>())
        .add(base);
  }

  /** Takes the lock that a check would take, or else a new one that it will find. */
  private Path choose(Collection<Path> folders, Path home) {
    Path nearest = project.nearest(Lock.FILE_NAME, folders, new Inputs());
    if (nearest != null) {
      return nearest;
    }
    return (folders.contains(home) ? home : project.placesOf(folders.iterator().next()).module())
        .resolve(Lock.FILE_NAME);
  }

  /**
   * Brings each lock up to date, or only judges it.
   *
   * @param command how the user runs this, for the advice
   */
  public Outcome update(LockPlan.Server server, boolean onlyChecks, String command) {
    // Every answer comes before any write, so that a failure changes nothing.
    Map<Path, LockPlan> plans = new LinkedHashMap<>();
    for (Map.Entry<Path, Set<String>> lock : basesByLock.entrySet()) {
      LockPlan plan = LockPlan.of(lock.getKey(), lock.getValue(), server);
      plans.put(
          lock.getKey(),
          isWhole(lock.getKey())
              ? plan.pruned(new OtherUses(moduleOf(lock.getKey()), project)::reasonToKeep)
              : plan);
    }
    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
    unread.forEach(why -> outcome.faults.add("not locked: " + Characters.visible(why)));
    for (Map.Entry<Path, LockPlan> entry : plans.entrySet()) {
      String name = Characters.visible(FileNames.shown(entry.getKey()));
      LockPlan plan = entry.getValue();
      if (!onlyChecks) {
        plan.write();
      }
      plan.report(!onlyChecks).forEach(step -> outcome.lines.add(name + ": " + step));
      if (plan.changes().isEmpty()) {
        outcome.lines.add(name + " is up to date");
      } else if (onlyChecks && plan.isOutdated()) {
        outcome.faults.add(name + " is out of date, and was left as it is. Run '" + command + "'.");
      } else if (onlyChecks) {
        outcome.lines.add(name + " was left as it is, since no prompt would change");
      }
    }
    if (plans.isEmpty() && unread.isEmpty()) {
      outcome.lines.add("nothing to lock, since no FROM here names a model on a server");
    }
    return outcome;
  }

  private boolean isWhole(Path lock) {
    return onlyLock == null
        && unread.isEmpty()
        && searched.stream().anyMatch(moduleOf(lock)::startsWith);
  }

  private Path moduleOf(Path lock) {
    return project.placesOf(requireNonNull(lock.getParent())).module();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
