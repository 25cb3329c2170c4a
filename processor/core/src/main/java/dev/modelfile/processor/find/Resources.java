package dev.modelfile.processor.find;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.runtime.internal.shared.files.ResourceNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Filer;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Finds the files of one annotation, and records each place where it looked. */
public final class Resources {
  private final SearchPath searchPath;
  private final Filer filer;
  private final InputRecord inputs;

  public Resources(SearchPath searchPath, Filer filer, InputRecord inputs) {
    this.searchPath = searchPath;
    this.filer = filer;
    this.inputs = inputs;
  }

  public SearchPath searchPath() {
    return searchPath;
  }

  public InputRecord inputs() {
    return inputs;
  }

  /** Finds the file that an attribute names. */
  public Optional<Resource> find(String written, String packageName) throws IOException {
    for (String name : ResourceNames.candidates(written, packageName)) {
      for (Path root : rootsFor(name)) {
        Optional<Resource> found = read(root, name);
        if (found.isPresent()) {
          return found;
        }
      }
      Optional<Resource> found = fromCompiler(name);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Finds the Modelfiles in the first folder of this name that has any. */
  public List<Resource> scan(String written, String packageName) throws IOException {
    for (String name : ResourceNames.candidates(written, packageName)) {
      for (Path root : rootsFor(name)) {
        Path folder = root.resolve(name);
        List<String> files = inputs.scan(folder);
        for (Path original : searchPath.originalsOf(root, folder)) {
          List<String> edited = inputs.scan(original);
          files = files.isEmpty() ? edited : files;
        }
        List<Resource> found = new ArrayList<>();
        for (String file : files) {
          read(root, name.isEmpty() ? file : name + "/" + file).ifPresent(found::add);
        }
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  private Set<Path> rootsFor(String name) {
    try {
      return Path.of(name).isAbsolute() ? Set.of() : searchPath.roots();
    } catch (InvalidPathException impossible) {
      return Set.of();
    }
  }

  /** Prefers the build's copy, which is filtered as the jar's is, but names the original. */
  private Optional<Resource> read(Path root, String name) throws IOException {
    Path path = root.resolve(name);
    Optional<byte[]> copy = inputs.readFile(path.normalize());
    Resource found = null;
    for (Path original : searchPath.originalsOf(root, path)) {
      byte[] edited = inputs.readFile(original).orElse(null);
      // Of several resource folders with this file, the copy shows which one won.
      if (edited != null && (found == null || Arrays.equals(edited, copy.orElse(null)))) {
        found = new Resource(name, original, copy.orElse(edited));
        copy.ifPresent(content -> inputs.addCopy(path.normalize(), edited, content));
      }
    }
    return found == null
        ? copy.map(content -> new Resource(name, path.normalize(), content))
        : Optional.of(found);
  }

  private Optional<Resource> fromCompiler(String name) throws IOException {
    Optional<Resource> found = inLocation(StandardLocation.CLASS_PATH, name);
    if (found.isEmpty()) {
      found = inLocation(StandardLocation.SOURCE_PATH, name);
    }
    inputs.addFromClassPath(name, found.map(Resource::content));
    if (found.isEmpty() && searchPath.roots().isEmpty()) {
      // A compiler that works in memory has an output, but no folder for it.
      return inLocation(StandardLocation.CLASS_OUTPUT, name);
    }
    return found;
  }

  private Optional<Resource> inLocation(StandardLocation location, String name) throws IOException {
    Path path;
    byte[] content;
    try {
      FileObject file = filer.getResource(location, "", name);
      path = ClassOutput.pathOf(file).orElse(null);
      try (InputStream in = file.openInputStream()) {
        content = Disk.read(in);
      }
    } catch (IOException | RuntimeException miss) {
      // Compilers differ in what they throw for no such file, no such location, or an odd name.
      return Optional.empty();
    }
    if (path == null) {
      return Optional.of(new Resource(name, null, content));
    }
    Path root = path;
    for (int depth = Path.of(name).getNameCount(); depth > 0; depth--) {
      root = root.resolve("..").normalize();
    }
    // Maven puts its working directory on the class path, and that may be another module's folder.
    if (searchPath.module().isPresent() && Files.isSameFile(root, Path.of("").toAbsolutePath())) {
      return Optional.empty();
    }
    Path original =
        searchPath.originalsOf(root, path).stream()
            .filter(Files::isRegularFile)
            .findFirst()
            .orElse(path);
    return Optional.of(new Resource(name, original, content));
  }
}
