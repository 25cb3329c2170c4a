package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Finds resources, in the order that {@code docs/annotations.md} gives. */
public final class Resources {
  public static final String OPTION = "modelfile.resources";

  private static final String PROBE = "modelfile-probe";

  private final Filer filer;
  private final List<Path> chosenRoots;
  private final Optional<Path> classOutput;

  public Resources(ProcessingEnvironment environment) {
    this.filer = environment.getFiler();
    String chosen = requireNonNullElse(environment.getOptions().get(OPTION), "");
    this.chosenRoots =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(chosen)
            .filter(root -> !root.isEmpty())
            .map(Path::of)
            .toList();
    this.classOutput = findClassOutput().map(Path::getParent);
  }

  private Optional<Path> findClassOutput() {
    try {
      return pathOf(filer.getResource(StandardLocation.CLASS_OUTPUT, "", PROBE));
    } catch (IOException | IllegalArgumentException absent) {
      // The Eclipse compiler names only a file that exists, or that it is asked to create.
      try {
        FileObject probe =
            filer.createResource(
                StandardLocation.CLASS_OUTPUT, "", PROBE + System.identityHashCode(this));
        probe.delete();
        return pathOf(probe);
      } catch (IOException | IllegalArgumentException noOutput) {
        return Optional.empty();
      }
    }
  }

  /**
   * Returns the paths from the resource root that an attribute can mean, the first choice first.
   */
  static List<String> candidates(String written, String packageName) {
    Stream<String> names =
        written.startsWith("/")
            ? Stream.of(written)
            : Stream.of(packageName.replace('.', '/') + "/" + written, written);
    return names.map(Resources::normalize).distinct().toList();
  }

  private static String normalize(String name) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : name.split("[/\\\\]", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    return String.join("/", parts);
  }

  Optional<Resource> find(String name) {
    return chosenRoots.stream()
        .flatMap(root -> inFolder(root, name).stream())
        .findFirst()
        .or(() -> inLocation(StandardLocation.CLASS_OUTPUT, name))
        .or(() -> conventionalRoot().flatMap(root -> inFolder(root, name)))
        .or(() -> inLocation(StandardLocation.CLASS_PATH, name))
        .or(() -> inLocation(StandardLocation.SOURCE_PATH, name));
  }

  /** Returns the resource roots that are folders, and so can be listed. */
  List<Path> folders() {
    return Stream.of(chosenRoots.stream(), classOutput.stream(), conventionalRoot().stream())
        .flatMap(roots -> roots)
        .toList();
  }

  /** Returns where the relative paths of a Modelfile that is not a file start. */
  Optional<Path> editedRoot() {
    return chosenRoots.stream().findFirst().or(this::conventionalRoot);
  }

  private Optional<Path> conventionalRoot() {
    return classOutput.flatMap(BuildLayout::resourcesFor);
  }

  /** Lists the places that were tried, one a line, and then what to do. */
  String[] describeSearch(List<String> names, boolean triedPaths) {
    List<String> lines = new ArrayList<>(List.of("Looked for:"));
    for (String name : names) {
      folders().forEach(root -> lines.add("  " + Resource.shown(root) + "/" + name));
      lines.add(
          "  "
              + name
              + (triedPaths
                  ? " on the class path and the source path"
                  : " in no other folder, since a class path cannot be listed"));
    }
    lines.add("Put it under src/main/resources, or name its root with -A" + OPTION + "=DIR.");
    return lines.toArray(String[]::new);
  }

  static Optional<Path> resolve(Path root, String name) {
    try {
      return Optional.of(root.resolve(name));
    } catch (InvalidPathException impossible) {
      return Optional.empty();
    }
  }

  static Optional<Resource> inFolder(Path root, String name) {
    return resolve(root, name)
        .filter(Files::isRegularFile)
        .map(
            file ->
                new Resource(
                    name, BuildLayout.originalOf(file, name), () -> Files.newInputStream(file)));
  }

  private Optional<Resource> inLocation(StandardLocation location, String name) {
    try {
      FileObject file = filer.getResource(location, "", name);
      Optional<Path> path = pathOf(file);
      file.openInputStream().close();
      return path.filter(Files::isDirectory).isPresent()
          ? Optional.empty()
          : Optional.of(
              new Resource(
                  name,
                  path.map(copy -> BuildLayout.originalOf(copy, name)).orElse(null),
                  file::openInputStream));
    } catch (IOException | IllegalArgumentException | UnsupportedOperationException miss) {
      // Compilers differ in how they say that there is no such file, or no such location.
      return Optional.empty();
    }
  }

  private static Optional<Path> pathOf(FileObject file) {
    URI uri = file.toUri();
    return "file".equals(uri.getScheme()) ? Optional.of(new File(uri).toPath()) : Optional.empty();
  }
}
