package dev.modelfile.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code -f} of the commands that work on one Modelfile. */
final class FileOption {
  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "The Modelfile, or - for standard input. The default is ./Modelfile.")
  Path path = Path.of("Modelfile");
}
