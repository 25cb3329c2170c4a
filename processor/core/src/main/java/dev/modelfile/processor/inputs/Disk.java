package dev.modelfile.processor.inputs;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The processor's ways of looking at files. The plugin looks the same way, to see what changed. */
public final class Disk {
  /** The fingerprint of a file that is not there. */
  public static final String ABSENT = "absent";

  private Disk() {}

  /**
   * Reads enough of a file to check it or refuse it, or returns nothing if there is no such file.
   */
  public static Optional<byte[]> read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(read(in));
    }
  }

  public static byte[] read(InputStream in) throws IOException {
    return in.readNBytes(Limits.MODELFILE_BYTES + 1);
  }

  public static String fingerprint(Path file) throws IOException {
    return fingerprint(read(file));
  }

  public static String fingerprint(Optional<byte[]> content) {
    return content.isEmpty() ? ABSENT : Sha256.hex(content.get());
  }

  /** Returns the Modelfiles that a scan of this folder takes, as sorted paths from it. */
  public static List<String> modelfilesIn(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : namesIn(folder)) {
      Path entry = folder.resolve(name);
      if (Files.isRegularFile(entry) && FileNames.modelNameOf(entry).isPresent()) {
        names.add(name);
      }
      for (String inner : namesIn(entry)) {
        if (inner.equalsIgnoreCase("Modelfile") && Files.isRegularFile(entry.resolve(inner))) {
          names.add(name + "/" + inner);
        }
      }
    }
    return names;
  }

  /** Returns the sorted names in a folder, without hidden ones. What is no folder has none. */
  public static List<String> namesIn(Path folder) throws IOException {
    return Files.isDirectory(folder)
        ? FileNames.list(folder).stream().map(FileNames::nameOf).sorted().toList()
        : List.of();
  }

  /**
   * Returns the sizes and times of weights, which are too large to read at every build. A folder or
   * a wildcard stands for the files in it.
   */
  static String stamp(Path weights) throws IOException {
    String name = FileNames.nameOf(weights);
    int wildcard = name.indexOf('*');
    if (wildcard < 0 && !Files.isDirectory(weights)) {
      return stampOfFile(weights);
    }
    Path folder = wildcard < 0 ? weights : weights.resolveSibling(".");
    StringBuilder stamps = new StringBuilder("files:");
    for (String part : namesIn(folder)) {
      Path file = folder.resolve(part);
      if (part.startsWith(name.substring(0, Math.max(wildcard, 0))) && Files.isRegularFile(file)) {
        stamps.append(' ').append(part).append(' ').append(stampOfFile(file));
      }
    }
    return stamps.toString();
  }

  public static String stampOfFile(Path file) throws IOException {
    if (!Files.exists(file)) {
      return ABSENT;
    }
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    return attributes.size() + " " + attributes.lastModifiedTime();
  }
}
