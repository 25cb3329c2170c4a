package dev.modelfile.cli;

import dev.modelfile.runtime.internal.bridge.Release;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the command line. */
public final class Main {
  static final int OK = 0;
  static final int FOUND = 1;
  static final int TROUBLE = 2;

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Terminal.system(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    Release.require("modelfile-cli", Release.VERSION);
    int status =
        isPlainCheck(arguments)
            ? plainCheck(terminal, arguments)
            : Commands.run(terminal, arguments);
    terminal.err().flush();
    return terminal.out().checkError() ? TROUBLE : status;
  }

  /**
   * Setting the parser up takes longer than checking a file, and without an option there is nothing
   * to parse.
   */
  private static boolean isPlainCheck(String[] arguments) {
    for (String argument : arguments) {
      if (argument.startsWith("-")) {
        return false;
      }
    }
    return arguments.length > 0 && arguments[0].equals("check");
  }

  private static int plainCheck(Terminal terminal, String[] arguments) {
    try {
      List<Path> paths = new ArrayList<>();
      for (int i = 1; i < arguments.length; i++) {
        paths.add(Path.of(arguments[i]));
      }
      return new CheckCommand(terminal, paths).call();
    } catch (RuntimeException e) {
      return terminal.fail(e);
    }
  }
}
