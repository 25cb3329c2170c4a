package dev.modelfile.runtime.internal.bridge;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.lock.InvalidLock;
import dev.modelfile.runtime.internal.lock.Lock;
import dev.modelfile.runtime.internal.lock.LockReader;
import dev.modelfile.runtime.internal.lock.LockWriter;
import dev.modelfile.runtime.internal.model.OllamaVersion;
import dev.modelfile.runtime.internal.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds, reads and writes {@code ollama.lock}, for the other modules. */
public final class LockFile {
  public static final String NAME = Lock.FILE_NAME;
  public static final int MAX_BYTES = Limits.LOCK_BYTES;

  private static final List<String> BUILD_FILES =
      List.of(
          "pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");

  private final Lock lock;

  private LockFile(Lock lock) {
    this.lock = lock;
  }

  /**
   * A lock is damaged, or of a later format. Its message is the {@code invalid-lock} diagnostic.
   */
  public static final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final boolean isLaterFormat;

    private Unreadable(InvalidLock cause) {
      super(cause.toDiagnostic().toString());
      this.isLaterFormat = cause.isLaterFormat();
    }

    /** Whether a later release wrote it, so that it is whole and must not be replaced unasked. */
    public boolean isLaterFormat() {
      return isLaterFormat;
    }
  }

  /**
   * Reads a lock.
   *
   * @throws Unreadable if it is not whole
   */
  public static LockFile read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /** Like {@link #read(Path)}, from a stream, which it leaves open. */
  public static LockFile read(String name, InputStream in) throws IOException {
    try {
      return new LockFile(LockReader.read(name, in));
    } catch (InvalidLock invalid) {
      throw new Unreadable(invalid);
    }
  }

  /** Returns the text of a lock. The same bases give the same text, in any order. */
  public static String text(String ollama, Collection<BaseModel> bases) {
    return LockWriter.write(OllamaVersion.of(ollama), bases);
  }

  /** Spells a model's name as a lock does, so that two names of one model are equal. */
  public static String key(String name) {
    return Lock.key(name);
  }

  /** Returns the version of the server that was asked. */
  public String ollama() {
    return lock.ollama().toString();
  }

  /** Returns the bases by their {@link #key}, in order. */
  public Map<String, BaseModel> bases() {
    return lock.bases();
  }

  /** Returns the lock that counts for the Modelfiles in a folder, if there is one. */
  public static Optional<Path> nearest(Path folder) {
    for (Path candidate : candidates(folder)) {
      if (Files.isRegularFile(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the places where that lock may be, the nearest first: the folder and those above it,
   * and then the resource root of its module. The search upwards ends at the root of the
   * repository, or with no repository at the outermost folder that has a build file.
   */
  public static List<Path> candidates(Path folder) {
    List<Path> places = new ArrayList<>();
    Path module = null;
    int withinBuild = 0;
    boolean inRepository = false;
    for (Path at = folder.toAbsolutePath().normalize();
        at != null && !inRepository;
        at = at.getParent()) {
      places.add(at.resolve(NAME));
      inRepository = Files.exists(at.resolve(".git"));
      if (hasBuildFile(at)) {
        module = module == null ? at : module;
        withinBuild = places.size();
      }
    }
    if (!inRepository && withinBuild > 0) {
      places.subList(withinBuild, places.size()).clear();
    }
    Path inResources = module == null ? null : module.resolve("src/main/resources").resolve(NAME);
    if (inResources != null && !places.contains(inResources)) {
      places.add(inResources);
    }
    return places;
  }

  /** Returns the nearest folder with a build file, from a folder upwards, or else that folder. */
  public static Path moduleOf(Path folder) {
    for (Path place : candidates(folder)) {
      Path above = requireNonNull(place.getParent());
      if (hasBuildFile(above)) {
        return above;
      }
    }
    return folder;
  }

  private static boolean hasBuildFile(Path folder) {
    for (String name : BUILD_FILES) {
      if (Files.isRegularFile(folder.resolve(name))) {
        return true;
      }
    }
    return false;
  }
}
