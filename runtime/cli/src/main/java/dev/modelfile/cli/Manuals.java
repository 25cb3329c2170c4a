package dev.modelfile.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/**
 * Has picocli write the shell completion, and the man pages as AsciiDoc. Only the build runs this.
 */
public final class Manuals {
  private Manuals() {}

  /** Writes them into the folder that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    CommandLine parser = Commands.parser(Terminal.system());
    Files.writeString(folder.resolve("completion"), AutoComplete.bash("modelfile", parser));
    if (ManPageGenerator.generateManPage(
            folder.toFile(), null, new boolean[0], true, parser.getCommandSpec())
        != 0) {
      throw new IOException("picocli could not write the man pages into " + folder);
    }
  }
}
