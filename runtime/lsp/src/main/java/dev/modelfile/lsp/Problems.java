package dev.modelfile.lsp;

import dev.modelfile.Diagnostic;
import dev.modelfile.lsp.docs.Explanation;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;

/** A document's diagnostics, in the protocol's terms. */
final class Problems {
  private static final String SOURCE = "modelfile";

  private final Document document;
  private final Checker checker;
  private final Abilities editor;

  Problems(Document document, Checker checker, Abilities editor) {
    this.editor = editor;
    this.document = document;
    this.checker = checker;
  }

  List<org.eclipse.lsp4j.Diagnostic> diagnostics() {
    try {
      return checker.check(document).diagnostics().stream().map(this::convert).toList();
    } catch (UncheckedIOException unreadableLock) {
      return List.of(
          new org.eclipse.lsp4j.Diagnostic(
              firstLine(), unreadableLock.getMessage(), DiagnosticSeverity.Error, SOURCE));
    }
  }

  org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    String place = isOwn(diagnostic) ? "" : diagnostic.source() + ":" + diagnostic.line() + ": ";
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    String message = (place + diagnostic.message() + "\n" + diagnostic.fix()).stripTrailing();
    String description = Explanation.of(diagnostic.code()).description();
    org.eclipse.lsp4j.Diagnostic converted =
        new org.eclipse.lsp4j.Diagnostic(
            rangeOf(diagnostic),
            editor.relatedInformation() ? message : message + "\n\n" + description,
            severity,
            SOURCE,
            diagnostic.code());
    if (editor.relatedInformation()) {
      converted.setRelatedInformation(
          List.of(
              new DiagnosticRelatedInformation(
                  new Location(document.uri(), converted.getRange()), description)));
    }
    return converted;
  }

  /**
   * A fault of the lock or the settings has a place in that file, so here it goes on the first
   * line.
   */
  Range rangeOf(Diagnostic diagnostic) {
    return isOwn(diagnostic)
        ? document.range(
            diagnostic.line(), diagnostic.column(), diagnostic.endLine(), diagnostic.endColumn())
        : firstLine();
  }

  boolean isOwn(Diagnostic diagnostic) {
    return diagnostic
        .source()
        .equals(Characters.visible(document.file().map(Path::toString).orElse("Modelfile")));
  }

  private Range firstLine() {
    return document.range(0, document.lineEnd(0));
  }
}
