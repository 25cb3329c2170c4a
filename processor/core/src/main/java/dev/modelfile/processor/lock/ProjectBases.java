package dev.modelfile.processor.lock;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.files.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockPlaces;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the bases that Modelfiles and annotations name, each under the lock that must have it.
 */
public final class ProjectBases {
  private final @Nullable Path onlyLock;
  private final Map<Path, Set<String>> basesByLock = new TreeMap<>();
  private final List<Path> searched = new ArrayList<>();
  private final List<String> unread = new ArrayList<>();

  /** The Modelfiles and Java files that have been read. */
  private final Set<Path> done = new HashSet<>();

  /**
   * A lock, and what to ask a server about.
   *
   * @param file it need not exist yet
   * @param isWhole whether all that uses this lock was read, so that its other entries can go
   */
  public record Wanted(Path file, Set<String> bases, boolean isWhole) {}

  /**
   * Starts with none.
   *
   * @param onlyLock the lock for every base, or null for each one's nearest
   */
  public ProjectBases(@Nullable Path onlyLock) {
    this.onlyLock = onlyLock;
  }

  /**
   * Adds the annotations in sources whose layout a build tool knows.
   *
   * @param home where to start a lock, for those that have none
   */
  public void addSources(Sources sources, Path home) throws IOException {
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
    Map<Path, List<Path>> annotatedByRoot = new TreeMap<>();
    for (Path javaFile : annotatedUnder(folder)) {
      Path root = Sources.around(javaFile, folder).roots().get(0);
      annotatedByRoot.computeIfAbsent(root, unused -> new ArrayList<>()).add(javaFile);
    }
    for (List<Path> annotated : annotatedByRoot.values()) {
      addAnnotations(Sources.around(annotated.get(0), folder), annotated, absolute(home));
    }
    for (Path file : ModelfileFinder.under(folder)) {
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
    } else {
      addModelfile(file, folder);
    }
  }

  private List<Path> annotatedUnder(Path folder) throws IOException {
    List<Path> annotated = new ArrayList<>();
    for (Path javaFile : ModelfileFinder.javaFilesUnder(folder)) {
      if (done.add(javaFile) && Sources.mayBeAnnotated(javaFile)) {
        annotated.add(javaFile);
      }
    }
    return annotated;
  }

  private void addAnnotations(Sources sources, List<Path> javaFiles, Path home) throws IOException {
    if (javaFiles.isEmpty()) {
      return;
    }
    AnnotationReader.Result result = AnnotationReader.read(sources, javaFiles);
    unread.addAll(result.unread());
    for (ModelClass model : result.models()) {
      CheckedModelfile modelfile = model.modelfile();
      Optional<String> base = modelfile.baseName();
      if (base.isPresent()) {
        add(base.get(), sources.searchPath().lockPlaces(modelfile.directory().orElse(null)), home);
      } else if (modelfile.hidesItsBase() || !model.isFound()) {
        unread.add(model.site().description() + " has no FROM that can be read");
      }
      done.add(absolute(Path.of(modelfile.source())));
    }
  }

  private void addModelfile(Path file, Path home) throws IOException {
    byte[] content = Disk.read(file).orElseThrow(() -> new NoSuchFileException(file.toString()));
    Path folder = requireNonNull(file.getParent());
    AnnotationCheck check = new AnnotationCheck();
    check.dialect(Dialect.OLLAMA);
    check.directory(folder);
    CheckedModelfile modelfile = check.checkBytes(file.toString(), content);
    Optional<String> base = modelfile.baseName();
    if (base.isPresent()) {
      add(base.get(), LockPlaces.candidates(folder), home);
    } else if (modelfile.hidesItsBase() && !done.contains(file)) {
      // An annotation that names the file has read it after filtering, or has said why not.
      unread.add(file + " has no FROM that can be read");
    }
  }

  private void add(String base, Collection<Path> lockPlaces, Path home) {
    Path lock = onlyLock != null ? onlyLock : choose(lockPlaces, home);
    basesByLock.computeIfAbsent(lock, unused -> new TreeSet<>()).add(base);
  }

  /** Takes the lock that a check would take, or else a new one that it will find. */
  private static Path choose(Collection<Path> places, Path home) {
    for (Path place : places) {
      if (Files.isRegularFile(place)) {
        return place;
      }
    }
    Path atHome = home.resolve(Lock.FILE_NAME);
    Path first = requireNonNull(places.iterator().next().getParent());
    return places.contains(atHome) ? atHome : LockPlaces.moduleOf(first).resolve(Lock.FILE_NAME);
  }

  /** Returns the locks to update, in order. */
  public List<Wanted> locks() {
    List<Wanted> locks = new ArrayList<>();
    basesByLock.forEach((file, bases) -> locks.add(new Wanted(file, bases, isWhole(file))));
    return locks;
  }

  private boolean isWhole(Path lock) {
    if (onlyLock != null || !unread.isEmpty()) {
      return false;
    }
    Path module = LockPlaces.moduleOf(requireNonNull(lock.getParent()));
    return searched.stream().anyMatch(module::startsWith);
  }

  /** Returns why a base may be missing, for each place that could not be read. */
  public List<String> unread() {
    return unread.stream().map(Characters::visible).toList();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
