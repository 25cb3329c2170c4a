package dev.modelfile.lsp;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.editor.Outline;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** A document's diagnostics and their edits, in the protocol's terms. */
final class Problems {
  private static final String SOURCE = "modelfile";

  private final Document document;
  private final Checker checker;
  private @Nullable Outline outline;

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

  /**
   * Returns the fixes for the diagnostics that touch the lines of a range, and then the ways to
   * silence them.
   */
  List<CodeAction> quickFixes(Range selection) {
    List<CodeAction> fixes = new ArrayList<>();
    List<CodeAction> suppressions = new ArrayList<>();
    for (Diagnostic diagnostic : checker.check(document).diagnostics()) {
      Range range = rangeOf(diagnostic);
      if (!isOwn(diagnostic)
          || range.getStart().getLine() > selection.getEnd().getLine()
          || range.getEnd().getLine() < selection.getStart().getLine()) {
        continue;
      }
      if (!diagnostic.edits().isEmpty()) {
        fixes.add(quickFix(diagnostic));
      }
      if (diagnostic.severity() != Severity.ERROR) {
        outline()
            .instructionStart(document.offset(range.getStart()))
            .ifPresent(start -> suppressions.add(suppression(diagnostic, start)));
      }
    }
    fixes.addAll(suppressions);
    return fixes;
  }

  private Outline outline() {
    if (outline == null) {
      outline = Outline.of(document.text());
    }
    return outline;
  }

  private CodeAction suppression(Diagnostic diagnostic, int instructionStart) {
    int start = Math.max(document.lineStart(instructionStart), document.contentStart());
    String comment =
        document.withOwnLineEndings("# modelfile: suppress " + diagnostic.code() + "\n");
    return action(
        "Suppress " + diagnostic.code() + " here",
        diagnostic,
        List.of(new TextEdit(document.range(start, start), comment)));
  }

  private CodeAction action(String title, Diagnostic diagnostic, List<TextEdit> edits) {
    CodeAction action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(convert(diagnostic)));
    action.setIsPreferred(false);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), edits)));
    return action;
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
        action(
            diagnostic.fix().isEmpty() ? "Fix " + diagnostic.code() : diagnostic.fix(),
            diagnostic,
            edits);
    action.setIsPreferred(diagnostic.edits().stream().allMatch(Diagnostic.Edit::isSafe));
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

  /**
   * A fault of the lock or the settings has a place in that file, so here it goes on the first
   * line.
   */
  private Range rangeOf(Diagnostic diagnostic) {
    return isOwn(diagnostic)
        ? document.range(
            diagnostic.line(), diagnostic.column(), diagnostic.endLine(), diagnostic.endColumn())
        : firstLine();
  }

  private boolean isOwn(Diagnostic diagnostic) {
    return diagnostic
        .source()
        .equals(Characters.visible(document.file().map(Path::toString).orElse("Modelfile")));
  }

  private Range firstLine() {
    return document.range(0, document.lineEnd(0));
  }
}
