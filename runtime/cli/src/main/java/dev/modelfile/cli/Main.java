package dev.modelfile.cli;

import dev.modelfile.runtime.internal.bridge.Release;

/** Starts the command line. */
public final class Main {
  static final int OK = 0;
  static final int FOUND = 1;
  static final int TROUBLE = 2;

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    // Picocli would load these for types and scripts that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Terminal terminal = Terminal.system();
    int status = run(terminal, arguments);
    if (status == TROUBLE
        && hasLostCharacters(System.getProperty("user.dir") + String.join(" ", arguments))) {
      terminal
          .err()
          .println(
              "modelfile: Java could not read an argument or this folder's name in this locale."
                  + " Start it with bin/modelfile, or set LC_ALL=C.UTF-8.");
    }
    System.exit(status);
  }

  /** Whether the JVM could not decode text that it got from the system. */
  static boolean hasLostCharacters(String text) {
    return text.indexOf('\uFFFD') >= 0 && !"UTF-8".equals(System.getProperty("native.encoding"));
  }

  static int run(Terminal terminal, String... arguments) {
    Release.require("modelfile-cli", Release.VERSION);
    int status = Commands.run(terminal, arguments);
    terminal.err().flush();
    return terminal.out().checkError() ? TROUBLE : status;
  }
}
