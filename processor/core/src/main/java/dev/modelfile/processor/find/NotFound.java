package dev.modelfile.processor.find;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.files.ResourceNames;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what to do about a file or folder that was not found. */
public final class NotFound {
  /** What other frameworks put before a resource's name. */
  private static final Pattern SCHEME = Pattern.compile("(?i)^(classpath\\*?|file):/*");

  private NotFound() {}

  /**
   * Returns the lines of advice: the likely name if there is one, and the places that were tried.
   *
   * @param isFolder whether a folder was wanted, which cannot be looked for on a class path
   */
  public static List<String> advice(
      SearchPath searchPath, String written, String packageName, boolean isFolder)
      throws IOException {
    if (written.contains("\n") || written.regionMatches(true, 0, "FROM ", 0, 5)) {
      return List.of("This takes a path. To give the Modelfile itself, write text = \"...\".");
    }
    List<String> lines = new ArrayList<>();
    likelyName(searchPath, written, packageName, isFolder)
        .ifPresent(name -> lines.add("Did you mean \"" + name + "\"?"));
    lines.add(
        "Looked for "
            + String.join(" and ", ResourceNames.candidates(written, packageName))
            + " in:");
    for (Path folder : searchPath.editedFolders()) {
      lines.add("  " + FileNames.shown(folder));
    }
    if (!isFolder) {
      lines.add("  the class path and the source path");
    }
    lines.add("Put it in one of these, or name its root with -A" + SearchPath.OPTION + "=DIR.");
    return lines;
  }

  private static Optional<String> likelyName(
      SearchPath searchPath, String written, String packageName, boolean isFolder)
      throws IOException {
    String plain = SCHEME.matcher(written).replaceFirst("");
    String inPackage = packageName.replace('.', '/') + "/";
    for (String name : ResourceNames.candidates(plain, packageName)) {
      for (Path folder : searchPath.editedFolders()) {
        String near = nearestPath(folder, name).orElse(null);
        if (near != null && Files.isDirectory(folder.resolve(near)) == isFolder) {
          String shortest = near.startsWith(inPackage) ? near.substring(inPackage.length()) : near;
          if (!shortest.equals(written)) {
            return Optional.of(shortest);
          }
        }
      }
    }
    return plain.equals(written) ? Optional.empty() : Optional.of(plain);
  }

  /** Follows a path down from a folder, taking the nearest name at each step. */
  private static Optional<String> nearestPath(Path folder, String name) throws IOException {
    List<String> steps = new ArrayList<>();
    for (String step : name.split("/", -1)) {
      List<String> names = Disk.namesIn(folder.resolve(String.join("/", steps)));
      Optional<String> nearest =
          names.contains(step)
              ? Optional.of(step)
              : Spelling.nearest(step, names)
                  .or(() -> Spelling.nearest(step + ".Modelfile", names));
      if (nearest.isEmpty()) {
        return Optional.empty();
      }
      steps.add(nearest.get());
    }
    return Optional.of(String.join("/", steps));
  }
}
