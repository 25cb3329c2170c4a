package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import org.jspecify.annotations.Nullable;

/** Is there room for the prompt in the context window, and for a reply in num_predict? */
final class ContextRules {
  /** A server with 23 GiB of GPU memory, or with OLLAMA_CONTEXT_LENGTH, may give more. */
  private static final int DEFAULT_WINDOW = 4096;

  private static final int LEAST_THINKING = 128;

  /** Tokens are counted in parts, since a character of some scripts is less than one. */
  private static final int PARTS = 30;

  private ContextRules() {}

  static void check(Review review, @Nullable Samples samples) {
    Effective model = review.model();
    int window = model.values().get(Parameter.NUM_CTX).orElse(0);
    Instruction windowLine = review.own(Parameter.NUM_CTX.name());
    int longest = model.base() == null ? 0 : model.base().contextLength().orElse(0);
    if (windowLine != null && longest > 0 && window > longest) {
      review.report(
          Code.CONTEXT_EXCEEDED,
          windowLine.valueSpan(),
          "num_ctx " + window + " is more than the model's context length",
          "Use at most " + longest + ".");
    } else if (window > 0) {
      checkTextsFit(
          review,
          window,
          "num_ctx has",
          "Part of every prompt is cut off. Raise num_ctx, or shorten them.");
    } else if (model.values().get(Parameter.NUM_CTX).isEmpty()
        && !model.text(Keyword.FROM).endsWith("cloud")) {
      checkTextsFit(
          review,
          DEFAULT_WINDOW,
          "the default window has",
          "Set num_ctx. Without it, only a server with a large GPU or OLLAMA_CONTEXT_LENGTH keeps"
              + " the whole prompt.");
    }
    checkRoomToThink(review, samples);
  }

  private static void checkTextsFit(Review review, int window, String whatHas, String fix) {
    Instruction windowLine = review.own(Parameter.NUM_CTX.name());
    Instruction blamed = windowLine != null ? windowLine : review.own(Keyword.SYSTEM.id());
    blamed = blamed != null ? blamed : review.own(Instruction.MESSAGES);
    long tokens = blamed == null ? 0 : leastTokensIfMoreThan(window, review.model());
    if (blamed != null && tokens > window) {
      review.report(
          Code.CONTEXT_EXCEEDED,
          windowLine != null ? blamed.valueSpan() : blamed.keywordSpan(),
          "SYSTEM and the examples take at least "
              + tokens
              + " tokens, and "
              + whatHas
              + " room for "
              + window,
          fix);
    }
  }

  /** Returns 0 if the texts are too short to take more than a number of tokens. */
  private static long leastTokensIfMoreThan(int most, Effective model) {
    long length = model.system().length();
    for (Message example : model.messages()) {
      length += example.content().length();
    }
    if (length <= most) {
      return 0;
    }
    long tokens = leastTokensIn(model.system());
    for (Message example : model.messages()) {
      tokens += leastTokensIn(example.content());
    }
    return tokens;
  }

  /** A word is at least one token. In a script with no spaces, so is a run of a few characters. */
  private static long leastTokensIn(String text) {
    long tokens = 0;
    long parts = 0;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : ' ';
      if (c > ' ') {
        parts = Math.max(1, parts + (c < 0xe00 ? 0 : partsOf(c)));
      } else if (parts > 0) {
        tokens += Math.max(1, parts / PARTS);
        parts = 0;
      }
    }
    return tokens;
  }

  private static int partsOf(char c) {
    return switch (Character.UnicodeScript.of(c)) {
      case HAN -> PARTS / 2;
      case HIRAGANA, KATAKANA -> PARTS / 3;
      case THAI, LAO, KHMER, MYANMAR, TIBETAN -> PARTS / 5;
      default -> 0;
    };
  }

  private static void checkRoomToThink(Review review, @Nullable Samples samples) {
    Effective model = review.model();
    Instruction line = review.own(Parameter.NUM_PREDICT.name());
    int most = model.values().get(Parameter.NUM_PREDICT).orElse(0);
    if (line == null
        || most <= 0
        || most > LEAST_THINKING
        || !model.capabilities().contains(BuiltIns.THINKING)) {
      return;
    }
    String ending = samples == null ? null : samples.afterQuestion(Sample.QUESTION);
    if (!model.system().contains("/no_think") && (ending == null || !ending.contains("</think>"))) {
      review.report(
          Code.UNUSUAL_VALUE,
          line.valueSpan(),
          "this model thinks first, and its thinking counts against num_predict "
              + most
              + ", so the reply may be empty",
          "Raise it to 1024 or more, unless every request sends think: false.");
    }
  }
}
