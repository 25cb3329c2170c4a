package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;

/** Does everything fit in the context window? */
final class ContextRules {
  private ContextRules() {}

  static void check(Review review) {
    Effective model = review.model();
    int window = model.values().get(Parameter.NUM_CTX).orElse(0);
    if (window <= 0) {
      return;
    }
    Instruction windowLine = review.own(Parameter.NUM_CTX.name());
    int longest = model.base() == null ? 0 : model.base().contextLength().orElse(0);
    if (windowLine != null && longest > 0 && window > longest) {
      review.report(
          Code.CONTEXT_EXCEEDED,
          windowLine.valueSpan(),
          "num_ctx " + window + " is more than the model's context length",
          "Use at most " + longest + ".");
      return;
    }
    Instruction blamed = windowLine != null ? windowLine : review.own(Keyword.SYSTEM.id());
    blamed = blamed != null ? blamed : review.own(Instruction.MESSAGES);
    long words = blamed == null ? 0 : wordsIfMoreThan(window, model);
    if (blamed != null && words > window) {
      review.report(
          Code.CONTEXT_EXCEEDED,
          windowLine != null ? blamed.valueSpan() : blamed.keywordSpan(),
          "SYSTEM and the examples have "
              + words
              + " words, and num_ctx has room for "
              + window
              + " tokens",
          "A word is at least one token, so part of every prompt is cut off. Raise num_ctx, or"
              + " shorten them.");
    }
  }

  /**
   * Counts the words before every chat, or returns 0 if the texts are too short to have more than a
   * number of them.
   */
  private static long wordsIfMoreThan(int most, Effective model) {
    String system = model.text(Keyword.SYSTEM);
    long length = system.length();
    for (Message example : model.messages()) {
      length += example.content().length();
    }
    if (length <= most) {
      return 0;
    }
    long words = wordsIn(system);
    for (Message example : model.messages()) {
      words += wordsIn(example.content());
    }
    return words;
  }

  private static int wordsIn(String text) {
    int words = 0;
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > ' ' && (at == 0 || text.charAt(at - 1) <= ' ')) {
        words++;
      }
    }
    return words;
  }
}
