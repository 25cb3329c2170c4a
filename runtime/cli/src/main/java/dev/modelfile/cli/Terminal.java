package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The streams and environment of one run. Output is UTF-8, whatever the locale. */
record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean isInteractive,
    Map<String, String> environment) {
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int CHARACTER_DEVICE = 0x2000;

  static Terminal system() {
    return new Terminal(
        System.in,
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        outputIsAScreen(),
        System.getenv());
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  /**
   * Asks about standard output alone. A {@link Console} exists only if the input is a terminal too.
   */
  private static boolean outputIsAScreen() {
    try {
      int mode = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode");
      return (mode & FILE_TYPE_BITS) == CHARACTER_DEVICE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return hasConsole();
    }
  }

  /** JDK 22 to 24 have a console even in a pipe, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  boolean hasColour() {
    return isInteractive
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !"dumb".equals(environment.get("TERM"));
  }

  /**
   * Prints a user's text: exactly into a pipe, and with its control characters spelt out on a
   * screen.
   */
  void printText(String text) {
    if (!isInteractive) {
      out.print(text);
      return;
    }
    text.codePoints()
        .forEach(
            c ->
                out.print(
                    steersATerminal(c)
                        ? Characters.visible(Character.toString(c))
                        : Character.toString(c)));
    out.print(text.isEmpty() || text.endsWith("\n") ? "" : "\n");
  }

  /** Format characters can reorder or hide text. The two joiners only shape letters and emoji. */
  private static boolean steersATerminal(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL -> c != '\n' && c != '\t';
      case Character.FORMAT -> c != 0x200c && c != 0x200d;
      case Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
      default -> false;
    };
  }

  String show(Diagnostic diagnostic) {
    String plain = diagnostic.toString();
    if (!hasColour()) {
      return plain;
    }
    int colour =
        switch (diagnostic.severity()) {
          case ERROR -> 31;
          case WARNING -> 33;
          case NOTE -> 36;
        };
    return plain.replaceFirst("^.*", "\033[1;" + colour + "m$0\033[0m");
  }

  void complain(Diagnostic diagnostic) {
    err.println(show(diagnostic));
  }

  /** Reports a failure, and returns the exit status for it. */
  int fail(Exception failure) {
    boolean explained =
        failure instanceof IllegalArgumentException
            || failure instanceof UncheckedIOException
            || failure instanceof Failure
            || failure instanceof OllamaException;
    err.println(
        "modelfile: "
            + Characters.visible(
                explained ? String.valueOf(failure.getMessage()) : failure.toString()));
    return failure instanceof OllamaException refusal && refusal.isLockMismatch()
        ? Main.FOUND
        : Main.TROUBLE;
  }

  OllamaClient ollama() {
    return OllamaClient.fromEnvironment(environment);
  }
}
