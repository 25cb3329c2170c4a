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
    System.exit(run(Terminal.system(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    Release.require("modelfile-cli", Release.VERSION);
    int status = Commands.run(terminal, arguments);
    terminal.err().flush();
    return terminal.out().checkError() ? TROUBLE : status;
  }
}
