package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import java.util.List;

/** Short forms of a report, to compare with. */
final class Reports {
  private Reports() {}

  /** Returns each error and warning as {@code "E code line"}. */
  static List<String> brief(Report report) {
    return report.diagnostics().stream()
        .filter(found -> found.severity() != Severity.NOTE)
        .map(found -> found.severity().name().charAt(0) + " " + found.code() + " " + found.line())
        .toList();
  }

  static List<String> brief(String text) {
    return brief(Modelfiles.checkText(text));
  }

  /** Returns the code of each error and warning. */
  static List<String> codes(Report report) {
    return brief(report).stream().map(found -> found.split(" ", -1)[1]).toList();
  }

  static Diagnostic only(Report report) {
    assertThat(report.diagnostics()).hasSize(1);
    return report.diagnostics().get(0);
  }
}
