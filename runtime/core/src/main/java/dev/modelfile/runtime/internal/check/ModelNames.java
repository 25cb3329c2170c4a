package dev.modelfile.runtime.internal.check;

import dev.modelfile.runtime.internal.weights.Wildcard;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the name of a model from a path to weights, and finds what a path points at. */
public final class ModelNames {
  private static final String PART = "\\w[\\w.-]{0,79}";
  private static final Pattern NAME =
      Pattern.compile(
          "((([a-z]{1,20}://)?\\w[\\w.:-]{0,349}/)?\\w[\\w-]{0,79}/)?"
              + PART
              + "(:"
              + PART
              + "(:(?i:local|cloud))?)?");
  private static final Pattern DRIVE = Pattern.compile("[A-Za-z]:[/\\\\]");
  private static final List<String> WEIGHTS_ENDINGS = List.of(".gguf", ".bin", ".safetensors");

  private ModelNames() {}

  public static boolean isName(String from) {
    return NAME.matcher(from).matches();
  }

  public static boolean looksLikePath(String from) {
    if (from.startsWith(".")
        || from.startsWith("/")
        || from.startsWith("~")
        || from.endsWith("/")
        || from.contains("\\")) {
      return true;
    }
    if (from.startsWith(":", 1) && DRIVE.matcher(from).lookingAt()) {
      return true;
    }
    // A tag may be a file's name, as in hf.co/owner/model:model.Q4_K_M.gguf.
    return hasWeightsEnding(from) && !(from.contains(":") && isName(from));
  }

  static boolean hasWeightsEnding(String path) {
    for (String ending : WEIGHTS_ENDINGS) {
      if (path.regionMatches(true, path.length() - ending.length(), ending, 0, ending.length())) {
        return true;
      }
    }
    return false;
  }

  /** Marks a FROM as a path if only the disk could tell that it is one. */
  static String unambiguous(String from) {
    return isName(from) || looksLikePath(from) ? from : "./" + from;
  }

  /** Resolves a path as Ollama does, or returns nothing if this system can have no such path. */
  public static Optional<Path> resolve(String path, @Nullable Path directory) {
    try {
      if (path.equals("~") || path.startsWith("~/") || path.startsWith("~\\")) {
        return Optional.of(Path.of(System.getProperty("user.home"), path.substring(1)));
      }
      return Optional.of(directory == null ? Path.of(path) : directory.resolve(path));
    } catch (InvalidPathException impossible) {
      return Optional.empty();
    }
  }

  /** Returns the file or folder that a path names, or a wildcard's first match, if it is there. */
  public static Optional<Path> find(String path, @Nullable Path directory) {
    List<Path> found = findAll(path, directory);
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /**
   * Returns what a path names. A {@code *} or {@code ?} in its last part may match several files.
   */
  public static List<Path> findAll(String path, @Nullable Path directory) {
    Optional<Path> exact = resolve(path, directory);
    if (exact.isPresent() && Files.exists(exact.get())) {
      return List.of(exact.get());
    }
    int nameStart = Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1;
    String name = path.substring(nameStart);
    Optional<Path> folder = resolve(path.substring(0, nameStart), directory);
    return folder.isPresent() && Wildcard.isIn(name)
        ? Wildcard.matches(name, folder.get())
        : List.of();
  }
}
