package dev.modelfile.runtime.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file names by which a Modelfile is found in a folder. */
public final class FileNames {
  private static final Pattern MODELFILE =
      Pattern.compile(
          "(?i)(?!\\.)(?:modelfile|(.+)\\.modelfile|modelfile\\.(?!(?:class|java|bak|orig|swp)$)(.*[^~]))");

  private FileNames() {}

  /**
   * Returns the {@code x} of {@code x.Modelfile}, {@code Modelfile.x} or {@code x/Modelfile}, in
   * any letter case. Hidden files and editors' backups do not count.
   */
  public static Optional<String> modelNameOf(Path file) {
    Matcher name = MODELFILE.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      return Optional.empty();
    }
    String folder = String.valueOf(file.toAbsolutePath().resolve("..").normalize().getFileName());
    return Optional.of(
        requireNonNullElse(name.group(1), requireNonNullElse(name.group(2), folder)));
  }
}
