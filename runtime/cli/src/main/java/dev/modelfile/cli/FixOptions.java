package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.cli.Usage.Flag;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import java.util.List;

/** The options by which {@code check} mends files. */
final class FixOptions {
  private final Flag fix;

  private final Flag unsafe;

  private final Flag diff;

  private Fixes.Left left = Fixes.Left.NONE;

  FixOptions(Usage usage) {
    fix = usage.flag("--fix", "Apply the fixes that change no value which Ollama accepts.");
    unsafe = usage.flag("--unsafe", "With --fix, also apply guesses and changes to the prompt.");
    diff = usage.flag("--diff", "Print the fixes as a patch, and change nothing.");
  }

  void validate(DiagnosticFormat format) {
    if (unsafe.isSet() && !fix.isSet() && !diff.isSet()) {
      throw new IllegalArgumentException("--unsafe needs --fix or --diff");
    }
    if (diff.isSet() && format != DiagnosticFormat.TEXT) {
      throw new IllegalArgumentException("--diff prints a patch, and does not go with --format");
    }
  }

  boolean writes() {
    return fix.isSet() && !diff.isSet();
  }

  boolean onlyShows() {
    return diff.isSet();
  }

  /** Mends a file if that was asked for, and checks what it then holds. */
  List<Diagnostic> check(Input input, ModelfileReader reader, Terminal terminal) {
    if (!fix.isSet() && !diff.isSet()) {
      List<Diagnostic> found = input.checkWith(reader).diagnostics();
      left = left.plus(Fixes.Left.among(found));
      return found;
    }
    if (input.isStandard() && !diff.isSet()) {
      throw new IllegalArgumentException("--fix needs a file. For standard input, add --diff.");
    }
    Fixes.Result fixed =
        Fixes.apply(
            input.bytes(), unsafe.isSet(), reader, input.isStandard() ? null : input.path());
    left = left.plus(fixed.left());
    if (diff.isSet()) {
      terminal.printText(fixed.count() == 0 ? "" : Patch.between(input, input.with(fixed.bytes())));
      List<Diagnostic> found = input.checkWith(reader).diagnostics();
      for (Diagnostic diagnostic : found) {
        // Standard output is the patch alone, so what it does not mend goes to standard error.
        if (fixed.count() == 0
            || diagnostic.edits().stream().noneMatch(edit -> unsafe.isSet() || edit.isSafe())) {
          terminal.complain(diagnostic);
        }
      }
      return found;
    } else if (fixed.count() > 0) {
      SafeFile.replace(input.path(), input.bytes(), fixed.bytes());
      terminal.err().println("fixed " + fixed.count() + " in " + input);
    }
    return fixed.diagnostics();
  }

  /** Says how many of the diagnostics have a fix.isSet(), if any has. */
  void printCount(Terminal terminal) {
    String start = left.isAll() ? "" : "At least ";
    if (left.safe() > 0) {
      terminal
          .out()
          .println(
              start
                  + left.safe()
                  + " can be fixed with --fix"
                  + (left.unsafe() > 0
                      ? ", and " + left.unsafe() + " more with --fix --unsafe."
                      : "."));
    } else if (left.unsafe() > 0) {
      terminal.out().println(start + left.unsafe() + " can be fixed with --fix --unsafe.");
    }
  }
}
