package dev.modelfile.processor.find;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Asks a compiler where its files are on disk. */
public final class ClassOutput {
  private static final String PROBE = "modelfile-probe";

  private ClassOutput() {}

  /** Returns the folder that the classes go to, unless they stay in memory. */
  public static Optional<Path> find(Filer filer) {
    try {
      return pathOf(filer.getResource(StandardLocation.CLASS_OUTPUT, "", PROBE))
          .map(Path::getParent);
    } catch (IOException | IllegalArgumentException absent) {
      // Eclipse names only a file that exists or is to be created. Left unopened, none is created.
      try {
        return pathOf(filer.createResource(StandardLocation.CLASS_OUTPUT, "", PROBE))
            .map(Path::getParent);
      } catch (IOException | IllegalArgumentException noOutput) {
        return Optional.empty();
      }
    }
  }

  public static Optional<Path> pathOf(FileObject file) {
    URI uri = file.toUri();
    return "file".equals(uri.getScheme())
        ? Optional.of(new File(uri).toPath().normalize())
        : Optional.empty();
  }
}
