package dev.modelfile.runtime.internal.bridge;

import dev.modelfile.runtime.internal.text.FileNames;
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

/** Finds the Modelfiles under a folder. */
public final class ModelfileFinder {
  /** These hold copies and other people's files. */
  private static final Set<String> SKIPPED = Set.of("target", "build", "node_modules");

  private ModelfileFinder() {}

  /**
   * Returns them in order, leaving out hidden folders, linked folders and a build's output.
   *
   * @throws UncheckedIOException if a folder cannot be listed
   */
  public static List<Path> under(Path folder) {
    List<Path> found = new ArrayList<>();
    try {
      search(folder, found);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot search " + folder + ": " + e, e);
    }
    Collections.sort(found);
    return found;
  }

  private static void search(Path folder, List<Path> found) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          if (FileNames.isModelfile(entry)) {
            found.add(entry);
          }
        } else if (!name.startsWith(".") && !SKIPPED.contains(name)) {
          search(entry, found);
        }
      }
    }
  }
}
