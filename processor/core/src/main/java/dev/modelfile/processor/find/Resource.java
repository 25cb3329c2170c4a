package dev.modelfile.processor.find;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile that was found and read.
 *
 * @param name its path from the root that it was found in
 * @param original the file that the user edits, if that is known
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Resource(String name, @Nullable Path original, byte[] content) {
  /** Names it for a diagnostic, so that an editor or terminal can open it. */
  public String shownName() {
    return original == null ? name : shown(original);
  }

  /** Spells a path from the working directory if it lies under that, and otherwise in full. */
  public static String shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    return (absolute.startsWith(here) && !absolute.equals(here)
            ? here.relativize(absolute)
            : absolute)
        .toString();
  }
}
