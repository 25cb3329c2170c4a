package dev.modelfile.runtime.internal.shared.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the Modelfiles under a folder. */
public final class ModelfileFinder {
  /** These hold copies and other people's files. */
  private static final Set<String> SKIPPED = Set.of("target", "build", "node_modules");

  private static final Pattern IN_SOURCES = Pattern.compile(".*/src/\\w+/(java|resources)/.*");

  private ModelfileFinder() {}

  /**
   * Returns them in order, leaving out hidden folders, linked folders and a build's output.
   *
   * @throws UncheckedIOException if a folder cannot be listed
   */
  public static List<Path> under(Path folder) {
    return under(folder, false);
  }

  /** Like {@link #under(Path)}, for the Java files, which may have annotations. */
  public static List<Path> javaFilesUnder(Path folder) {
    return under(folder, true);
  }

  private static List<Path> under(Path folder, boolean wantsJava) {
    List<Path> found = new ArrayList<>();
    try {
      search(folder, wantsJava, found);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot search " + folder + ": " + e, e);
    }
    Collections.sort(found);
    return found;
  }

  private static void search(Path folder, boolean wantsJava, List<Path> found) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = FileNames.nameOf(entry);
        if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          if (wantsJava ? name.endsWith(".java") : FileNames.isModelfile(entry)) {
            found.add(entry);
          }
        } else if (!name.startsWith(".") && !isOutput(entry)) {
          search(entry, wantsJava, found);
        }
      }
    }
  }

  /** A Java package may be named {@code build} or {@code target} too. */
  private static boolean isOutput(Path folder) {
    return SKIPPED.contains(FileNames.nameOf(folder))
        && !IN_SOURCES.matcher(folder.toAbsolutePath().toString().replace('\\', '/')).matches();
  }
}
