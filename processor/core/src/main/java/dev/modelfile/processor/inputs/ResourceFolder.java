package dev.modelfile.processor.inputs;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A folder of resources that the user edits.
 *
 * @param output the root that the build copies it into, such as {@code target/classes}
 * @param targetPath where under that root, which is mostly empty
 * @param filtered whether the build replaces placeholders as it copies
 */
public record ResourceFolder(Path folder, Path output, String targetPath, boolean filtered) {
  /** Returns where a path in the output would have been copied from. */
  public Optional<Path> originalOf(Path copy) {
    Path destination = output.resolve(targetPath).normalize();
    return copy.startsWith(destination)
        ? Optional.of(folder.resolve(destination.relativize(copy)).normalize())
        : Optional.empty();
  }
}
