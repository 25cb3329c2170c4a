package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds the text that a template copies to the prompt, where it stands between the actions. */
public final class PlainText {
  private PlainText() {}

  /**
   * Returns the stretches of text in a template that parses, with the blanks that trim markers
   * remove, up to a number of them.
   */
  public static List<Span> of(Span template, int most) {
    List<Span> texts = new ArrayList<>();
    Lexer lexer = new Lexer(template.text());
    while (!lexer.atEnd() && texts.size() < most) {
      int start = lexer.end();
      lexer.readText();
      if (lexer.end() > start) {
        texts.add(template.part(start, lexer.end()));
      }
      if (!lexer.atEnd() && lexer.openAction()) {
        while (lexer.token() != Token.CLOSE) {
          lexer.advance();
        }
      }
    }
    return texts;
  }
}
