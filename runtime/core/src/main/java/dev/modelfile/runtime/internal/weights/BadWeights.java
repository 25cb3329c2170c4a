package dev.modelfile.runtime.internal.weights;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Path;

/** A file is not the weights that it should be. */
public final class BadWeights extends IOException {
  private static final long serialVersionUID = 1L;
  private static final String DOWNLOAD_AGAIN = "Download it again.";

  private final String fix;

  BadWeights(Path file, String problem, String fix) {
    super(Characters.quoted(FileNames.nameOf(file)) + " " + problem);
    this.fix = fix;
  }

  static BadWeights cutShort(Path file, long size) {
    return new BadWeights(
        file, "is cut short: it describes more than its " + size + " bytes hold", DOWNLOAD_AGAIN);
  }

  static BadWeights damaged(Path file, String why) {
    return new BadWeights(file, "is damaged: " + why, DOWNLOAD_AGAIN);
  }

  public String problem() {
    return requireNonNull(getMessage());
  }

  public String fix() {
    return fix;
  }
}
