package dev.modelfile.lsp;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.editor.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** A document's semantic tokens, by which an editor colours it. */
final class Highlights {
  private static final List<String> TYPES =
      Stream.of(Outline.Kind.values()).map(kind -> typeOf(kind)).distinct().toList();

  private Highlights() {}

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(TYPES, List.of());
  }

  static SemanticTokens of(Document document) {
    List<Integer> data = new ArrayList<>();
    Position previous = new Position(0, 0);
    for (Outline.Part part : Outline.of(document.text()).parts()) {
      int type = TYPES.indexOf(typeOf(part));
      // Few editors take a token of several lines.
      for (int start = part.start(); start < part.end(); start++) {
        int end = Math.min(part.end(), document.lineEnd(start));
        if (start < end) {
          Position at = document.position(start);
          int lines = at.getLine() - previous.getLine();
          int columns = at.getCharacter() - (lines == 0 ? previous.getCharacter() : 0);
          data.addAll(List.of(lines, columns, end - start, type, 0));
          previous = at;
          start = end;
        }
      }
    }
    return new SemanticTokens(data);
  }

  private static String typeOf(Outline.Part part) {
    if (part.kind() == Outline.Kind.VALUE && part.instruction().equals("PARAMETER")) {
      Class<?> type =
          Parameter.named(part.name()).<Class<?>>map(Parameter::type).orElse(String.class);
      if (Number.class.isAssignableFrom(type)) {
        return SemanticTokenTypes.Number;
      }
    }
    return typeOf(part.kind());
  }

  private static String typeOf(Outline.Kind kind) {
    return switch (kind) {
      case COMMENT -> SemanticTokenTypes.Comment;
      case INSTRUCTION, KEYWORD -> SemanticTokenTypes.Keyword;
      case PARAMETER -> SemanticTokenTypes.Parameter;
      case ROLE -> SemanticTokenTypes.EnumMember;
      case VALUE, TEMPLATE_TEXT, STRING -> SemanticTokenTypes.String;
      case BRACES, OPERATOR -> SemanticTokenTypes.Operator;
      case FUNCTION -> SemanticTokenTypes.Function;
      case FIELD -> SemanticTokenTypes.Property;
      case VARIABLE -> SemanticTokenTypes.Variable;
      case NUMBER -> SemanticTokenTypes.Number;
    };
  }
}
