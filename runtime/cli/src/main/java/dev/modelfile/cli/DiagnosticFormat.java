package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import java.util.List;
import java.util.Locale;

/** The ways in which {@code check} prints what it finds. */
enum DiagnosticFormat {
  TEXT {
    @Override
    void print(List<Diagnostic> diagnostics, Terminal terminal) {
      for (Diagnostic diagnostic : diagnostics) {
        terminal.out().println(terminal.show(diagnostic));
      }
    }
  },

  JSON {
    @Override
    void print(List<Diagnostic> diagnostics, Terminal terminal) {
      DiagnosticJson.print(diagnostics, terminal);
    }
  },

  /** For code scanning. */
  SARIF {
    @Override
    void print(List<Diagnostic> diagnostics, Terminal terminal) {
      Sarif.print(diagnostics, terminal);
    }
  },

  /** Workflow commands, which GitHub Actions shows beside the line. */
  GITHUB {
    @Override
    void print(List<Diagnostic> diagnostics, Terminal terminal) {
      for (Diagnostic diagnostic : diagnostics) {
        String level =
            diagnostic.severity() == Severity.NOTE
                ? "notice"
                : diagnostic.severity().name().toLowerCase(Locale.ROOT);
        String file = escape(diagnostic.source()).replace(":", "%3A").replace(",", "%2C");
        String place = ",line=" + diagnostic.line() + ",col=" + diagnostic.column();
        String text = escape(diagnostic.message() + "\n" + diagnostic.fix());
        terminal
            .out()
            .println(
                "::"
                    + level
                    + " file="
                    + file
                    + place
                    + ",title="
                    + diagnostic.code()
                    + "::"
                    + text);
      }
    }

    private static String escape(String text) {
      return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }
  };

  abstract void print(List<Diagnostic> diagnostics, Terminal terminal);
}
