package dev.modelfile.ollama.internal.deploy;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.wire.Blob;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Weights;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The files that a spec sends to a server. Only what reads as weights gets in, with a model
 * folder's known files, so a Modelfile cannot be used to send some other file away.
 */
public final class LocalFiles {

  private final @Nullable Path folder;
  private final Memory memory;

  /** For each instruction, its files with their names within the model. */
  private final Map<String, Map<Path, String>> files = new HashMap<>();

  private final Map<String, List<Blob>> hashed = new HashMap<>();

  /** Finds the files and reads their headers. They are hashed only when asked for. */
  public LocalFiles(ModelSpec spec, @Nullable Path folder, Memory memory) {
    this.folder = folder;
    this.memory = memory;
    for (String from : spec.sources()) {
      if (ModelNames.looksLikePath(from)
          || (folder != null && !ModelNames.findAll(from, folder).isEmpty())) {
        add("from", from);
      }
    }
    spec.adapter().ifPresent(path -> add("adapter", path));
    spec.draft().ifPresent(path -> add("draft", path));
  }

  private void add(String instruction, String written) {
    String line = instruction.toUpperCase(Locale.ROOT) + " " + Characters.quoted(written);
    List<Path> found = ModelNames.findAll(written, folder);
    if (found.isEmpty()) {
      throw new Failure(
          line
              + " was not found from "
              + folder().toAbsolutePath()
              + ". Correct the path, or pass the folder that it starts from.");
    }
    // Each part of a split model leads to all of them.
    Map<Path, String> names = files.computeIfAbsent(instruction, unused -> new LinkedHashMap<>());
    try {
      for (Path path : found) {
        for (Path file : Weights.read(path).files()) {
          names.putIfAbsent(file, nameWithin(path, file));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure(line + " was not sent: " + e.getMessage(), e);
    }
  }

  private static String nameWithin(Path weights, Path file) throws IOException {
    if (!Files.isDirectory(weights)) {
      return String.valueOf(file.getFileName());
    }
    if (!file.toRealPath().startsWith(weights.toRealPath())) {
      throw new Failure(
          file
              + " links to a file outside the model's folder, so nothing was sent. Put a copy in"
              + " its place.");
    }
    return weights.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** Returns where relative paths start. */
  Path folder() {
    return requireNonNullElse(folder, Path.of(""));
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** Whether FROM names files, and not a model on the server. */
  boolean hasWeights() {
    return files.containsKey("from");
  }

  public List<Blob> blobs(String instruction) {
    return hashed.computeIfAbsent(instruction, this::hash);
  }

  /** Returns the digests of the files, by the instruction that names them. */
  Map<String, Set<String>> digests() {
    Map<String, Set<String>> digests = new TreeMap<>();
    for (String instruction : files.keySet()) {
      for (Blob blob : blobs(instruction)) {
        digests.computeIfAbsent(instruction, unused -> new TreeSet<>()).add(blob.digest());
      }
    }
    return digests;
  }

  List<Blob> all() {
    return ServerModel.LAYERS.stream().flatMap(instruction -> blobs(instruction).stream()).toList();
  }

  private List<Blob> hash(String instruction) {
    List<Blob> blobs = new ArrayList<>();
    for (Map.Entry<Path, String> named : files.getOrDefault(instruction, Map.of()).entrySet()) {
      Path file = named.getKey();
      try {
        Blob blob = new Blob(file, named.getValue(), Files.size(file), Digests.of(file, memory));
        if (blobs.stream().noneMatch(blob::isSameAs)) {
          blobs.add(blob);
        }
      } catch (IOException e) {
        throw new Failure("cannot read " + file + ": " + e, e);
      }
    }
    return blobs;
  }
}
