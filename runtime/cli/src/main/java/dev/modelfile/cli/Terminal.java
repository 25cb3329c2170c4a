package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.runtime.internal.text.Characters;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.Callable;

/** The streams and environment of one run. Output is UTF-8, whatever the locale. */
record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean isInteractive,
    Map<String, String> environment) {
  static Terminal system() {
    return new Terminal(
        System.in,
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        hasConsole(),
        System.getenv());
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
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
            c -> {
              String character = Character.toString(c);
              out.print(
                  Character.isISOControl(c) && c != '\n' && c != '\t'
                      ? Characters.visible(character)
                      : character);
            });
    out.print(text.endsWith("\n") ? "" : "\n");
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

  /** Runs the work on one file, so that its failure does not stop the work on the others. */
  int attempt(Callable<Integer> work) {
    try {
      return work.call();
    } catch (Exception e) {
      return fail(e);
    }
  }

  /** Reports a failure, and returns the exit status for it. */
  int fail(Exception failure) {
    if (failure instanceof TemplateException) {
      err.println(failure.getMessage());
      return Main.FOUND;
    }
    boolean explained =
        failure instanceof IllegalArgumentException
            || failure instanceof UncheckedIOException
            || failure instanceof OllamaException;
    err.println(
        "modelfile: "
            + Characters.visible(
                explained ? String.valueOf(failure.getMessage()) : failure.toString()));
    return Main.TROUBLE;
  }

  OllamaClient ollama() {
    return OllamaClient.of(environment.getOrDefault("OLLAMA_HOST", ""));
  }
}
