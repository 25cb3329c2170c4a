package dev.modelfile.lsp;

import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.shared.editor.Outline;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * What could be typed at a place. It types a letter there in a copy, and asks what the word with
 * that letter has become, which works as well before the word's first letter as after it.
 */
final class Completions {
  private final Document document;
  private final Checker checker;
  private final int cursor;
  private final List<CompletionItem> items = new ArrayList<>();

  private Completions(Document document, Checker checker, int cursor) {
    this.document = document;
    this.checker = checker;
    this.cursor = cursor;
  }

  static List<CompletionItem> at(Position position, Document document, Checker checker) {
    Completions completions = new Completions(document, checker, document.offset(position));
    completions.collect();
    return completions.items;
  }

  private void collect() {
    String text = document.text();
    // The space ends the word, so that whatever follows the cursor cannot spoil it.
    Outline outline = Outline.of(text.substring(0, cursor) + "x " + text.substring(cursor));
    Outline.Part part = outline.partAt(cursor).orElse(null);
    if (part == null || part.kind() == Outline.Kind.INSTRUCTION) {
      addInstructions();
      return;
    }
    switch (part.kind()) {
      case PARAMETER -> addParameters(part.start());
      case ROLE -> addAll(roles(), CompletionItemKind.EnumMember, part.start());
      case VALUE -> addAll(valuesFor(part), CompletionItemKind.Value, part.start());
      case FIELD ->
          outline
              .fieldsFor(part)
              .forEach(
                  (name, type) ->
                      add(name, CompletionItemKind.Field, part.start() + 1).setDetail(type));
      case FUNCTION -> {
        addAll(Outline.templateKeywords(), CompletionItemKind.Keyword, part.start());
        addAll(Outline.templateFunctions(), CompletionItemKind.Function, part.start());
      }
      default -> {}
    }
  }

  private void addInstructions() {
    int lineStart = Math.max(document.lineStart(cursor), Math.min(cursor, document.contentStart()));
    String typed = document.text().substring(lineStart, cursor).stripLeading();
    if (typed.chars().allMatch(Character::isLetter)) {
      for (String keyword : Outline.instructions()) {
        add(keyword, CompletionItemKind.Keyword, cursor - typed.length())
            .setDocumentation(Descriptions.ofInstruction(keyword));
      }
    }
  }

  private void addParameters(int start) {
    for (Parameter<?> parameter : Parameter.values()) {
      CompletionItem item = add(parameter.name(), CompletionItemKind.Property, start);
      item.setDetail(Descriptions.typeOf(parameter));
      item.setDocumentation(parameter.description());
    }
  }

  private static List<String> roles() {
    return Stream.of(Role.SYSTEM, Role.USER, Role.ASSISTANT).map(Role::id).toList();
  }

  private Collection<String> valuesFor(Outline.Part value) {
    return switch (value.instruction()) {
      case "FROM" -> checker.lockedBases(document);
      case "RENDERER" -> BuiltIns.RENDERERS;
      case "PARSER" -> BuiltIns.PARSERS;
      case "CAPABILITY" -> BuiltIns.CAPABILITIES;
      case "PARAMETER" ->
          Parameter.named(value.name())
                  .filter(parameter -> parameter.type() == Boolean.class)
                  .isPresent()
              ? List.of("true", "false")
              : List.of();
      default -> List.of();
    };
  }

  private void addAll(Collection<String> labels, CompletionItemKind kind, int start) {
    labels.forEach(label -> add(label, kind, start));
  }

  /** Editors disagree on where a word such as {@code qwen3.5} starts, so each item says. */
  private CompletionItem add(String label, CompletionItemKind kind, int start) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    Range typed = document.range(Math.max(start, document.lineStart(cursor)), cursor);
    item.setTextEdit(Either.forLeft(new TextEdit(typed, label)));
    items.add(item);
    return item;
  }
}
