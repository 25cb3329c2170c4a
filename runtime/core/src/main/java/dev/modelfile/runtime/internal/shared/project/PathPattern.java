package dev.modelfile.runtime.internal.shared.project;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One pattern in the style of {@code .gitignore}, for the paths under a folder.
 *
 * @param excludes false for a pattern after {@code !}, which takes a path back in
 */
public record PathPattern(Path folder, Pattern form, boolean onlyFolders, boolean excludes) {
  /** Returns null for a blank line, a comment, or a pattern that can match nothing. */
  public static @Nullable PathPattern of(Path folder, String line) {
    String text = line.endsWith("\\ ") ? line : line.stripTrailing();
    boolean excludes = !text.startsWith("!");
    boolean onlyFolders = text.endsWith("/");
    text = text.replaceFirst("^!", "").replaceFirst("/$", "");
    if (text.isEmpty() || line.startsWith("#")) {
      return null;
    }
    // With a slash it starts at the folder, and without one it matches at any depth.
    String anchored = text.contains("/") ? text.replaceFirst("^\\.?/", "") : "**/" + text;
    try {
      return new PathPattern(
          folder, Pattern.compile(regexOf(anchored), Pattern.DOTALL), onlyFolders, excludes);
    } catch (PatternSyntaxException matchesNothing) {
      return null;
    }
  }

  private static String regexOf(String glob) {
    StringBuilder regex = new StringBuilder();
    Matcher token =
        Pattern.compile("(?<=^|/)\\*\\*(/|$)|\\*+|\\?|\\[[!^]?+.[^]]*]|\\\\.|.", Pattern.DOTALL)
            .matcher(glob);
    while (token.find()) {
      String text = token.group();
      if (token.group(1) != null) {
        regex.append(text.endsWith("/") ? "(?:.*/)?" : ".+");
      } else if (text.startsWith("*") || text.equals("?")) {
        regex.append(text.equals("?") ? "[^/]" : "[^/]*");
      } else if (text.startsWith("[") && text.length() > 1) {
        regex
            .append("(?!/)[")
            .append(
                text.substring(1).replaceFirst("^!", "^").replace("[", "\\[").replace("&", "\\&"));
      } else {
        regex.append(
            Pattern.quote(text.startsWith("\\") && text.length() > 1 ? text.substring(1) : text));
      }
    }
    return regex.toString();
  }

  /** Whether the last of the patterns that matches a path leaves it out. */
  static boolean leaveOut(List<PathPattern> patterns, Path path, boolean isFolder) {
    for (int i = patterns.size() - 1; i >= 0; i--) {
      PathPattern pattern = patterns.get(i);
      if (path.startsWith(pattern.folder)
          && (isFolder || !pattern.onlyFolders)
          && pattern
              .form
              .matcher(pattern.folder.relativize(path).toString().replace(File.separatorChar, '/'))
              .matches()) {
        return pattern.excludes;
      }
    }
    return false;
  }
}
