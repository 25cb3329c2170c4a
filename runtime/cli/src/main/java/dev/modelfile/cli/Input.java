package dev.modelfile.cli;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.project.Settings;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.shared.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file or standard input, read once, since a pipe cannot be read twice. */
final class Input {
  static final Path STANDARD = Path.of("-");
  static final Path USUAL = Path.of("Modelfile");
  static final String ONE_FILE =
      "The Modelfile, or - for standard input. The default is ./Modelfile.";
  static final String MANY_FILES =
      "Modelfiles, folders to search, or - for standard input. The default is ./Modelfile.";

  private final Path path;
  private final byte[] bytes;

  Input(Path path, byte[] bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  /** Reads up to one byte past the limit of a Modelfile, so that the checks can tell. */
  static Input read(Path path, Terminal terminal) {
    try (InputStream in = path.equals(STANDARD) ? terminal.in() : Files.newInputStream(path)) {
      return new Input(path, in.readNBytes(Limits.MODELFILE_BYTES + 1));
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  Path path() {
    return path;
  }

  byte[] bytes() {
    return bytes;
  }

  boolean isStandard() {
    return path.equals(STANDARD);
  }

  /** Returns the folder where its lock and weights are looked for. */
  Path folder() {
    return isStandard()
        ? Path.of("").toAbsolutePath()
        : requireNonNull(path.toAbsolutePath().getParent());
  }

  boolean isSettings() {
    return FileNames.nameOf(path).equals(Settings.FILE_NAME);
  }

  Input with(byte[] other) {
    return new Input(path, other);
  }

  Report checkWith(ModelfileReader reader) {
    InputStream in = new ByteArrayInputStream(bytes);
    return isStandard() ? reader.check(in) : reader.check(in, path);
  }

  /** Returns the name to show. */
  @Override
  public String toString() {
    return Characters.visible(path.toString());
  }
}
