package dev.modelfile.runtime.internal.shared.files;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the name of a model from a path to weights, and finds what a path points at. */
public final class ModelNames {
  private static final int LONGEST_SCHEME = 20;
  private static final int LONGEST_HOST = 350;
  private static final int LONGEST_PART = 80;
  private static final List<String> WEIGHTS_ENDINGS = List.of(".gguf", ".bin", ".safetensors");

  private static final List<String> IMPLIED_PREFIXES =
      List.of("https://", "http://", "registry.ollama.ai/", "library/");
  private static final String LOCAL = ":local";

  private ModelNames() {}

  /**
   * Spells a model's name in one way, so that {@code Llama3.2} and {@code library/llama3.2:latest}
   * are equal.
   */
  public static String key(String name) {
    return inFull(name.toLowerCase(Locale.ROOT));
  }

  /** Like {@link #key}, keeping the letter case. */
  public static String inFull(String name) {
    String key = name;
    int start = 0;
    for (int skipped = impliedAt(key, 0); skipped > 0; skipped = impliedAt(key, start)) {
      start += skipped;
    }
    int end = key.length();
    while (end - LOCAL.length() >= start && key.startsWith(LOCAL, end - LOCAL.length())) {
      end -= LOCAL.length();
    }
    key = key.substring(start, end);
    return key.indexOf(':', key.lastIndexOf('/') + 1) < 0 ? key + ":latest" : key;
  }

  /** Returns the length of the part at an offset that Ollama would supply by itself, or 0. */
  private static int impliedAt(String name, int offset) {
    for (String prefix : IMPLIED_PREFIXES) {
      if (name.startsWith(prefix, offset)) {
        return prefix.length();
      }
    }
    return 0;
  }

  public static boolean areSame(String one, String other) {
    return key(one).equals(key(other));
  }

  /** Whether it has the form of a name, and cannot be taken for a path. */
  public static boolean isModelName(String name) {
    return isName(name) && !looksLikePath(name);
  }

  public static boolean isName(String from) {
    // The form is [[[scheme://]host/]namespace/]model[:tag[:local|:cloud]].
    int schemeEnd = from.indexOf("://");
    String[] parts = from.substring(schemeEnd < 0 ? 0 : schemeEnd + "://".length()).split("/", 4);
    if (parts.length > 3
        || (schemeEnd >= 0 && (parts.length < 3 || !isScheme(from.substring(0, schemeEnd))))) {
      return false;
    }
    boolean hasValidHost = parts.length < 3 || isPart(parts[0], "-.:", LONGEST_HOST);
    boolean hasValidNamespace =
        parts.length < 2 || isPart(parts[parts.length - 2], "-", LONGEST_PART);
    String[] model = parts[parts.length - 1].split(":", 3);
    return hasValidHost
        && hasValidNamespace
        && isPart(model[0], "-.", LONGEST_PART)
        && (model.length < 2 || isPart(model[1], "-.", LONGEST_PART))
        && (model.length < 3
            || model[2].equalsIgnoreCase("local")
            || model[2].equalsIgnoreCase("cloud"));
  }

  private static boolean isScheme(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < 'a' || text.charAt(i) > 'z') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= LONGEST_SCHEME;
  }

  /** A part is letters, digits and underscores, and may have some punctuation after its first. */
  private static boolean isPart(String part, String punctuation, int longest) {
    for (int i = 0; i < part.length(); i++) {
      if (!Characters.isWord(part.charAt(i))
          && (i == 0 || punctuation.indexOf(part.charAt(i)) < 0)) {
        return false;
      }
    }
    return !part.isEmpty() && part.length() <= longest;
  }

  public static boolean looksLikePath(String from) {
    if (from.startsWith(".")
        || from.startsWith("/")
        || from.startsWith("~")
        || from.endsWith("/")
        || from.contains("\\")) {
      return true;
    }
    boolean startsWithDrive =
        from.startsWith(":/", 1) && isScheme(from.substring(0, 1).toLowerCase(Locale.ROOT));
    if (startsWithDrive) {
      return true;
    }
    // A tag may be a file's name, as in hf.co/owner/model:model.Q4_K_M.gguf.
    return hasWeightsEnding(from) && !(from.contains(":") && isName(from));
  }

  public static boolean hasWeightsEnding(String path) {
    for (String ending : WEIGHTS_ENDINGS) {
      if (path.regionMatches(true, path.length() - ending.length(), ending, 0, ending.length())) {
        return true;
      }
    }
    return false;
  }

  /** Marks a FROM as a path if only the disk could tell that it is one. */
  public static String unambiguous(String from) {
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

  /** Says so if a name has a part that is too long. */
  public static Optional<String> adviceOnLength(String name) {
    for (String part : name.split("[/: ]", -1)) {
      if (part.length() > LONGEST_PART) {
        return Optional.of(
            "A name or a tag may have at most "
                + LONGEST_PART
                + " characters, and this has "
                + part.length()
                + ".");
      }
    }
    return Optional.empty();
  }
}
