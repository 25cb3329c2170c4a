package dev.modelfile.runtime.internal.shared.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Matches file names against {@code *} and {@code ?}, as in {@code FROM ./model-*.gguf}. */
public final class Wildcard {
  private Wildcard() {}

  public static boolean isIn(String name) {
    return name.contains("*") || name.contains("?");
  }

  /** Returns a folder's matching files in order, or none if it cannot be listed. */
  public static List<Path> matches(String pattern, Path folder) {
    try {
      return FileNames.list(folder).stream()
          .filter(file -> fits(pattern, FileNames.nameOf(file)) && Files.isRegularFile(file))
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  /** Goes back only to the last star, where a regular expression could take exponential time. */
  private static boolean fits(String pattern, String name) {
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      char wanted = inPattern < pattern.length() ? pattern.charAt(inPattern) : '/';
      if (wanted == '*') {
        afterStar = ++inPattern;
        starEnd = inName;
      } else if (wanted == '?' || wanted == name.charAt(inName)) {
        inPattern++;
        inName++;
      } else if (afterStar >= 0) {
        inPattern = afterStar;
        inName = ++starEnd;
      } else {
        return false;
      }
    }
    return pattern.substring(inPattern).replace("*", "").isEmpty();
  }
}
