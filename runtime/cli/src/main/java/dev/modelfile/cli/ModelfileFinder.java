package dev.modelfile.cli;

import dev.modelfile.runtime.internal.text.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the Modelfiles under a folder. */
final class ModelfileFinder extends SimpleFileVisitor<Path> {
  /** These hold copies and other people's files. */
  private static final Set<String> SKIPPED = Set.of("target", "build", "node_modules");

  private final Path root;
  private final List<Path> found = new ArrayList<>();

  private ModelfileFinder(Path root) {
    this.root = root;
  }

  /** Returns a file as it is, and the Modelfiles under a folder in order. */
  static List<Path> expand(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    // The dot makes the walk enter a folder that is named through a link.
    ModelfileFinder finder = new ModelfileFinder(path.resolve("."));
    try {
      Files.walkFileTree(finder.root, finder);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot search " + path + ": " + e, e);
    }
    if (finder.found.isEmpty()) {
      throw new IllegalArgumentException(
          "no file under " + path + " is named Modelfile, NAME.Modelfile or Modelfile.NAME");
    }
    return finder.found.stream()
        .map(file -> path.resolve(finder.root.relativize(file)))
        .sorted()
        .toList();
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    String name = String.valueOf(folder.getFileName());
    return !folder.equals(root) && (name.startsWith(".") || SKIPPED.contains(name))
        ? FileVisitResult.SKIP_SUBTREE
        : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (Files.isRegularFile(file) && FileNames.modelNameOf(file).isPresent()) {
      found.add(file);
    }
    return FileVisitResult.CONTINUE;
  }
}
