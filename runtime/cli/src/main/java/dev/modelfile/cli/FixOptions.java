package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import java.util.List;
import picocli.CommandLine.Option;

/** The options by which {@code check} mends files. */
final class FixOptions {
  @Option(names = "--fix", description = "Apply the fixes that cannot change what the file means.")
  private boolean fix;

  @Option(
      names = "--unsafe",
      description = "With --fix, also apply guesses and changes to the prompt.")
  private boolean unsafe;

  @Option(names = "--diff", description = "Print the fixes as a patch, and change nothing.")
  private boolean diff;

  void validate(DiagnosticFormat format) {
    if (unsafe && !fix && !diff) {
      throw new IllegalArgumentException("--unsafe needs --fix or --diff");
    }
    if (diff && format != DiagnosticFormat.TEXT) {
      throw new IllegalArgumentException("--diff prints a patch, and does not go with --format");
    }
  }

  boolean onlyShows() {
    return diff;
  }

  /** Mends a file if that was asked for, and checks what it then holds. */
  Report check(Input input, ModelfileReader reader, Terminal terminal) {
    if (!fix && !diff) {
      return input.checkWith(reader);
    }
    if (input.isStandard() && !diff) {
      throw new IllegalArgumentException("--fix needs a file. For standard input, add --diff.");
    }
    Fixes.Result fixed =
        Fixes.apply(input.bytes(), unsafe, bytes -> input.with(bytes).checkWith(reader));
    if (fixed.count() == 0) {
      return fixed.report();
    }
    if (diff) {
      terminal.printText(Patch.between(input, input.with(fixed.bytes())));
      return input.checkWith(reader);
    }
    SafeFile.replace(input.path(), input.bytes(), fixed.bytes());
    terminal.err().println("fixed " + fixed.count() + " in " + input);
    return fixed.report();
  }

  /** Says how many of the diagnostics have a fix, if any has. */
  static void printCount(List<Diagnostic> diagnostics, Terminal terminal) {
    int safe = 0;
    int others = 0;
    for (Diagnostic diagnostic : diagnostics) {
      if (Fixes.canFix(diagnostic, false)) {
        safe++;
      } else if (Fixes.canFix(diagnostic, true)) {
        others++;
      }
    }
    if (safe > 0) {
      terminal
          .out()
          .println(
              safe
                  + " can be fixed with --fix"
                  + (others > 0 ? ", and " + others + " more with --fix --unsafe." : "."));
    } else if (others > 0) {
      terminal.out().println(others + " can be fixed with --fix --unsafe.");
    }
  }
}
