package dev.modelfile.runtime.internal.shared.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.lock.Lock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a Modelfile's lock and settings may be, and where its project starts. */
public final class Places {
  private static final List<String> BUILD_FILES =
      List.of(
          "pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");

  /** The folder and those above it, the nearest first. */
  private final List<Path> upwards = new ArrayList<>();

  private final @Nullable Path module;
  private final boolean isBounded;

  /**
   * Looks upwards from a folder: to the root of the repository, or with no repository to the
   * outermost folder that has a build file.
   */
  public Places(Path folder) {
    Path nearestModule = null;
    int withinBuild = 0;
    boolean inRepository = false;
    for (Path at = folder.toAbsolutePath().normalize();
        at != null && !inRepository;
        at = at.getParent()) {
      upwards.add(at);
      inRepository = Files.exists(at.resolve(".git"));
      if (hasBuildFile(at)) {
        nearestModule = nearestModule == null ? at : nearestModule;
        withinBuild = upwards.size();
      }
    }
    if (!inRepository && withinBuild > 0) {
      upwards.subList(withinBuild, upwards.size()).clear();
    }
    this.module = nearestModule;
    this.isBounded = inRepository || withinBuild > 0;
  }

  private static boolean hasBuildFile(Path folder) {
    for (String name : BUILD_FILES) {
      if (Files.isRegularFile(folder.resolve(name))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the folders to try, the first choice first: those upwards, and then the module's
   * resources.
   */
  public List<Path> folders() {
    Set<Path> all = new LinkedHashSet<>(upwards);
    if (module != null) {
      all.add(module.resolve("src/main/resources"));
    }
    return List.copyOf(all);
  }

  /** Returns the nearest folder with a build file, or else the first folder. */
  public Path module() {
    return module == null ? upwards.get(0) : module;
  }

  /**
   * Returns the folder under which the project's own models are: the one with the settings, or else
   * the top of the repository or the build, or else the one with the lock. It is null if there is
   * none.
   */
  @Nullable Path root() {
    Path withSettings = nearestWith(Settings.FILE_NAME);
    if (withSettings != null) {
      return module != null && withSettings.startsWith(module.resolve("src"))
          ? module
          : withSettings;
    }
    return isBounded ? upwards.get(upwards.size() - 1) : nearestWith(Lock.FILE_NAME);
  }

  private @Nullable Path nearestWith(String file) {
    for (Path folder : upwards) {
      if (Files.isRegularFile(folder.resolve(file))) {
        return folder;
      }
    }
    return null;
  }

  /** Returns the folders above whose {@code .gitignore} counts, the outermost first. */
  List<Path> withIgnoreFiles() {
    Path top =
        isBounded ? upwards.get(upwards.size() - 1) : requireNonNullElse(root(), upwards.get(0));
    List<Path> folders = new ArrayList<>(upwards.subList(1, upwards.indexOf(top) + 1));
    Collections.reverse(folders);
    return folders;
  }

  /** Whether git leaves some of the repository's files out of this checkout. */
  public boolean isSparseCheckout() throws IOException {
    Path git = upwards.get(upwards.size() - 1).resolve(".git");
    // In a linked work tree it is a file that names the real folder.
    Path folder =
        Files.isRegularFile(git)
            ? git.resolveSibling(Files.readString(git).replaceFirst("^gitdir:", "").strip())
            : git;
    for (String name : List.of("config.worktree", "config")) {
      Path config = folder.resolve(name);
      Matcher setting =
          Pattern.compile("(?im)^\\s*sparseCheckout\\s*=\\s*(\\w+)")
              .matcher(Files.isRegularFile(config) ? Files.readString(config, ISO_8859_1) : "");
      if (setting.find()) {
        return setting.group(1).equalsIgnoreCase("true");
      }
    }
    return false;
  }
}
