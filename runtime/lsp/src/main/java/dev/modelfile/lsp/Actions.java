package dev.modelfile.lsp;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.editor.Outline;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** What an editor can do about a document's diagnostics. */
final class Actions {
  private static final int LONGEST_SHOWN = 60;

  private final Document document;
  private final Checker checker;
  private final Problems problems;
  private @Nullable Outline outline;

  Actions(Document document, Checker checker, Problems problems) {
    this.document = document;
    this.checker = checker;
    this.problems = problems;
  }

  /**
   * Returns the actions for a selection.
   *
   * @param kinds those that the editor asks for, or null for the quick fixes
   */
  List<CodeAction> at(Range selection, @Nullable List<String> kinds) {
    List<CodeAction> actions = new ArrayList<>();
    if (kinds == null || isAmong(CodeActionKind.QuickFix, kinds)) {
      actions.addAll(quickFixes(selection));
    }
    if (kinds != null && isAmong(CodeActionKind.SourceFixAll, kinds)) {
      fixAll().ifPresent(actions::add);
    }
    return actions;
  }

  /** Asking for {@code source} asks for {@code source.fixAll} too. */
  private static boolean isAmong(String kind, List<String> wanted) {
    return wanted.stream()
        .anyMatch(start -> start.isEmpty() || (kind + ".").startsWith(start + "."));
  }

  private Optional<CodeAction> fixAll() {
    String fixed = checker.fixed(document);
    int start = document.contentStart();
    return fixed.equals(document.text())
        ? Optional.empty()
        : Optional.of(
            action(
                "Make all safe fixes",
                CodeActionKind.SourceFixAll,
                List.of(
                    new TextEdit(
                        document.range(start, document.text().length()), fixed.substring(start)))));
  }

  /**
   * Returns the fixes for the diagnostics that touch the lines of a range, and then the ways to
   * silence them.
   */
  private List<CodeAction> quickFixes(Range selection) {
    List<CodeAction> fixes = new ArrayList<>();
    List<CodeAction> suppressions = new ArrayList<>();
    for (Diagnostic diagnostic : checker.check(document).diagnostics()) {
      Range range = problems.rangeOf(diagnostic);
      if (!problems.isOwn(diagnostic)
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
    return actionOn(
        diagnostic,
        "Suppress " + diagnostic.code() + " here",
        List.of(new TextEdit(document.range(start, start), comment)));
  }

  private CodeAction quickFix(Diagnostic diagnostic) {
    List<TextEdit> edits = new ArrayList<>();
    for (Diagnostic.Edit edit : diagnostic.edits()) {
      edits.add(
          new TextEdit(
              document.range(edit.line(), edit.column(), edit.endLine(), edit.endColumn()),
              document.withOwnLineEndings(edit.replacement())));
    }
    CodeAction action = actionOn(diagnostic, titleOf(edits, diagnostic.code()), edits);
    action.setIsPreferred(diagnostic.edits().stream().allMatch(Diagnostic.Edit::isSafe));
    return action;
  }

  /**
   * Says what the edits do. A diagnostic's advice would not: it may only explain, or offer two
   * ways.
   */
  private String titleOf(List<TextEdit> edits, String code) {
    Range first = edits.get(0).getRange();
    int start = document.offset(first.getStart());
    int end = document.offset(first.getEnd());
    String old = document.text().substring(start, end);
    String text = edits.get(0).getNewText();
    if (edits.size() > 1 || old.length() > LONGEST_SHOWN || text.length() > LONGEST_SHOWN) {
      return (edits.size() == 1 && text.isEmpty() ? "Delete the text" : "Rewrite the text")
          + " from line "
          + (first.getStart().getLine() + 1)
          + " to fix "
          + code;
    } else if (text.isEmpty()) {
      return "Delete " + shown(old.isBlank() ? old : old.strip());
    } else if (old.isEmpty()) {
      return "Insert " + shown(text);
    }
    return "Replace " + shown(old) + " with " + shown(text);
  }

  private static String shown(String text) {
    return text.equals(" ") ? "a space" : Characters.visible(Characters.quoted(text));
  }

  private CodeAction actionOn(Diagnostic diagnostic, String title, List<TextEdit> edits) {
    CodeAction action = action(title, CodeActionKind.QuickFix, edits);
    action.setDiagnostics(List.of(problems.convert(diagnostic)));
    action.setIsPreferred(false);
    return action;
  }

  private CodeAction action(String title, String kind, List<TextEdit> edits) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), edits)));
    return action;
  }
}
