package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds all of a template's misspelt keywords and functions at once, where the parser stops at the
 * first.
 */
public final class MisspeltWords {
  private MisspeltWords() {}

  /** Returns those after an offset that have an edit, up to a number of them. */
  public static List<TemplateError> in(String template, int after, int most) {
    List<TemplateError> found = new ArrayList<>();
    Lexer lexer = new Lexer(template);
    try {
      while (!lexer.atEnd() && found.size() < most) {
        lexer.readText();
        if (!lexer.atEnd() && lexer.openAction()) {
          for (; lexer.token() != Token.CLOSE; lexer.advance()) {
            if (lexer.token() == Token.WORD && lexer.start() > after && !isKnown(lexer.text())) {
              Optional.of(
                      PipelineParser.unknownFunction(lexer.text()).at(lexer.start(), lexer.end()))
                  .filter(TemplateError::hasEdit)
                  .ifPresent(found::add);
            }
          }
        }
      }
    } catch (TemplateError anotherFault) {
      // The parser reports it, once the words before it are mended.
    }
    return found;
  }

  private static boolean isKnown(String word) {
    return Builtin.named(word) != null
        || LooseAction.KEYWORDS.contains(word)
        || List.of("true", "false", "nil").contains(word);
  }
}
