package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.ArrayList;
import java.util.List;

/**
 * An action of a template that may be half typed, as far as it can be read.
 *
 * @param pieces what follows the opening braces, the closing ones included; none for a comment
 */
public record LooseAction(int start, int end, boolean isComment, List<Piece> pieces) {
  /** The words that give a template its structure, as opposed to calling a function. */
  public static final List<String> KEYWORDS =
      List.of(
          "if",
          "else",
          "end",
          "range",
          "with",
          "define",
          "template",
          "block",
          "break",
          "continue",
          "nil",
          "true",
          "false");

  /** A token and its place. */
  public record Piece(Token token, String text, int start, int end) {}

  /** Returns every action. One with a mistake ends there, and what follows counts as text. */
  public static List<LooseAction> allOf(String source) {
    List<LooseAction> actions = new ArrayList<>();
    for (int open = source.indexOf("{{"); open >= 0; ) {
      LooseAction action = read(source, open);
      actions.add(action);
      open = source.indexOf("{{", action.end());
    }
    return actions;
  }

  private static LooseAction read(String source, int open) {
    Lexer lexer = new Lexer(source, open);
    List<Piece> pieces = new ArrayList<>();
    try {
      if (!lexer.openAction()) {
        return new LooseAction(open, lexer.end(), true, pieces);
      }
      while (true) {
        pieces.add(new Piece(lexer.token(), lexer.text(), lexer.start(), lexer.end()));
        if (lexer.token() == Token.CLOSE) {
          return new LooseAction(open, lexer.end(), false, pieces);
        }
        lexer.advance();
      }
    } catch (TemplateError mistake) {
      if (lexer.start() == open) {
        // Only a comment fails before its first token, and an open one takes the rest.
        return new LooseAction(open, source.length(), true, pieces);
      }
      int end = pieces.isEmpty() ? open + 2 : pieces.get(pieces.size() - 1).end();
      return new LooseAction(open, end, false, pieces);
    }
  }

  /** Returns the word that it starts with, or empty text. */
  public String firstWord() {
    return !pieces.isEmpty() && pieces.get(0).token() == Token.WORD ? pieces.get(0).text() : "";
  }
}
