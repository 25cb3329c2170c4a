package dev.modelfile.runtime.internal.shared.lock;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where the lock of a Modelfile may be. */
public final class LockPlaces {

  private static final List<String> BUILD_FILES =
      List.of(
          "pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");

  private LockPlaces() {}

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
      places.add(at.resolve(Lock.FILE_NAME));
      inRepository = Files.exists(at.resolve(".git"));
      if (hasBuildFile(at)) {
        module = module == null ? at : module;
        withinBuild = places.size();
      }
    }
    if (!inRepository && withinBuild > 0) {
      places.subList(withinBuild, places.size()).clear();
    }
    Path inResources =
        module == null ? null : module.resolve("src/main/resources").resolve(Lock.FILE_NAME);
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
