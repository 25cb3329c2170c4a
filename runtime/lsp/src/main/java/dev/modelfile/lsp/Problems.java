package dev.modelfile.lsp;

import dev.modelfile.Diagnostic;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** A document's diagnostics and their edits, in the protocol's terms. */
final class Problems {
  private static final String SOURCE = "modelfile";

  private final Document document;
  private final Checker checker;

  Problems(Document document, Checker checker) {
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

  /** Returns a quick fix for each diagnostic that has edits and touches the lines of a range. */
  List<CodeAction> quickFixes(Range selection) {
    List<CodeAction> fixes = new ArrayList<>();
    for (Diagnostic diagnostic : checker.check(document).diagnostics()) {
      Range range = rangeOf(diagnostic);
      if (isOwn(diagnostic)
          && !diagnostic.edits().isEmpty()
          && range.getStart().getLine() <= selection.getEnd().getLine()
          && range.getEnd().getLine() >= selection.getStart().getLine()) {
        fixes.add(quickFix(diagnostic));
      }
    }
    return fixes;
  }

  private CodeAction quickFix(Diagnostic diagnostic) {
    List<TextEdit> edits = new ArrayList<>();
    for (Diagnostic.Edit edit : diagnostic.edits()) {
      edits.add(
          new TextEdit(
              document.range(edit.line(), edit.column(), edit.endLine(), edit.endColumn()),
              document.withOwnLineEndings(edit.replacement())));
    }
    CodeAction action =
        new CodeAction(diagnostic.fix().isEmpty() ? "Fix " + diagnostic.code() : diagnostic.fix());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(convert(diagnostic)));
    action.setIsPreferred(diagnostic.edits().stream().allMatch(Diagnostic.Edit::isSafe));
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), edits)));
    return action;
  }

  private org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    String place = isOwn(diagnostic) ? "" : diagnostic.source() + ":" + diagnostic.line() + ": ";
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    String message = (place + diagnostic.message() + "\n" + diagnostic.fix()).stripTrailing();
    return new org.eclipse.lsp4j.Diagnostic(
        rangeOf(diagnostic), message, severity, SOURCE, diagnostic.code());
  }

  /** A fault of the lock has a place in that file, so here it goes on the first line. */
  private Range rangeOf(Diagnostic diagnostic) {
    return isOwn(diagnostic)
        ? document.range(
            diagnostic.line(), diagnostic.column(), diagnostic.endLine(), diagnostic.endColumn())
        : firstLine();
  }

  private static boolean isOwn(Diagnostic diagnostic) {
    return !diagnostic.code().equals("invalid-lock");
  }

  private Range firstLine() {
    return document.range(0, document.lineEnd(0));
  }
}
