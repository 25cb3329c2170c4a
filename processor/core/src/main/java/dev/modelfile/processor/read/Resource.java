package dev.modelfile.processor.read;

import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Options;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A resource that was found.
 *
 * @param name its path from the resource root
 * @param original the file that the user edits, if that is known
 */
record Resource(String name, @Nullable Path original, Opener content) {
  interface Opener {
    InputStream open() throws IOException;
  }

  /** Names it for a diagnostic, so that an editor or terminal can open it. */
  String shownName() {
    return original == null ? name : shown(original);
  }

  static String shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    return (absolute.startsWith(here) && !absolute.equals(here)
            ? here.relativize(absolute)
            : absolute)
        .toString();
  }

  Analysis analyse(Options options) {
    try (InputStream in = content.open()) {
      return Analysis.ofStream(
          shownName(),
          in,
          options.withDirectory(original == null ? null : original.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
