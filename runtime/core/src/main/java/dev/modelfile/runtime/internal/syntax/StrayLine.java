package dev.modelfile.runtime.internal.syntax;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A line that starts with no keyword, and the best guess at how it got there. */
final class StrayLine {
  private static final int LONGEST_WORD = 200;

  private final Source source;
  private final int start;
  private final String word;

  StrayLine(Source source, int start) {
    this.source = source;
    this.start = start;
    int end = start;
    while (end - start < LONGEST_WORD
        && !Characters.isBlank(source.peek(end))
        && !Characters.isLineBreak(source.peek(end))) {
      end++;
    }
    this.word = source.text().substring(start, end);
  }

  @Nullable Keyword misspeltKeyword() {
    String letters =
        source.text().substring(start, Math.min(source.skipWord(start), start + word.length()));
    // Prose is full of words that are two slips from a keyword.
    int slips = isInCapitals() && letters.length() > 4 ? 2 : 1;
    return Spelling.nearest(letters, Keyword.names(), slips)
        .or(() -> Spelling.nearest(word, Keyword.names(), slips))
        .map(Keyword::valueOf)
        .orElse(null);
  }

  boolean isInCapitals() {
    return word.chars().allMatch(c -> c >= 'A' && c <= 'Z');
  }

  /** Returns the end of the line, or of the quoted value that starts on it. */
  int endWithValue() {
    int open = Quote.openingAt(source, start + word.length());
    Quote quote = open < 0 ? null : Quote.read(source, start, open);
    return source.lineEnd(quote != null && quote.isClean() ? quote.close() : start);
  }

  void report(@Nullable Instruction previous, Diagnostics diagnostics) {
    Span span = source.span(start, start + word.length());
    if (word.startsWith(OtherFormats.FENCE)) {
      OtherFormats.reportFence(span, diagnostics);
    } else {
      diagnostics.report(
          Code.UNKNOWN_INSTRUCTION,
          span,
          "unknown instruction " + Characters.quoted(word),
          fix(previous));
    }
  }

  private Advice fix(@Nullable Instruction previous) {
    Keyword meant = misspeltKeyword();
    if (meant != null) {
      return spellAs(meant);
    }
    String name = word.replaceFirst("[:=].*", "").toLowerCase(Locale.ROOT);
    boolean followsProse = previous != null && previous.keyword().isProse();
    if (Parameter.named(name).isPresent() && (!followsProse || name.contains("_"))) {
      return Advice.unsafe(
          "Write PARAMETER " + name + " and then its value.",
          source.span(start, start),
          "PARAMETER ");
    }
    if (word.startsWith("//")
        || word.startsWith(";")
        || word.startsWith("<!--")
        || word.startsWith("/*")) {
      String words = "Start each line of a comment with #.";
      return word.startsWith("//")
          ? Advice.unsafe(words, source.span(start, start + 2), "#")
          : Advice.of(words);
    }
    String line =
        source.text().substring(start, Math.min(source.lineEnd(start), start + LONGEST_WORD));
    boolean isWholeText =
        source.text().length() <= LONGEST_WORD && source.text().strip().equals(line.strip());
    String foreign = ForeignLines.adviceFor(line, isWholeText, followsProse);
    if (foreign != null) {
      return Advice.of(foreign);
    }
    // A prompt may go on with a word in capitals, but then a sentence follows.
    boolean goesOn =
        followsProse
            && requireNonNull(previous).keyword() != Keyword.LICENSE
            && line.split(" ", -1).length > 3
            && !line.contains(" \"");
    if (isInCapitals() && word.length() > 2 && !goesOn) {
      String words = "Ollama has no such instruction. Make the line a comment.";
      return endWithValue() == source.lineEnd(start)
          ? Advice.unsafe(words, source.span(start, start), "# ")
          : Advice.of(words);
    }
    if (previous != null && followsProse) {
      return Advice.of(
          "This line seems to continue the "
              + previous.keyword()
              + " above. "
              + howToContinue(previous));
    }
    return Advice.of(
        "A line starts with # or with one of " + String.join(", ", Keyword.names()) + ".");
  }

  private Advice spellAs(Keyword meant) {
    String words = "Did you mean " + meant + "? A space must follow it.";
    Span letters = source.span(start, source.skipWord(start));
    // Only a word of its own is replaced, so that no value loses a character to the guess.
    boolean isWholeWord =
        letters.end() == start + word.length()
            && word.length() <= meant.name().length() + 1
            && !word.regionMatches(true, 0, meant.name(), 0, meant.name().length());
    return isWholeWord ? Advice.unsafe(words, letters, meant.name()) : Advice.of(words);
  }

  private static String howToContinue(Instruction previous) {
    if (previous.quoting() == Instruction.Quoting.QUOTED) {
      return "Its quote closed on line "
          + previous.source().line(previous.valueEnd())
          + ", since a quote that ends a line closes the text.";
    }
    return switch (previous.source().peek(previous.valueStart())) {
      case '=', ':' -> "Remove the sign before its opening quote.";
      case '\u201c', '\u201d', '\u201e' -> "Its quotes are curly; type straight ones: \"\"\".";
      default -> "Put text of several lines inside \"\"\".";
    };
  }
}
