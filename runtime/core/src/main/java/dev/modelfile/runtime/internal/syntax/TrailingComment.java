package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.List;

/** The advice for a comment that stands after a value. */
public final class TrailingComment {
  private TrailingComment() {}

  /**
   * Moves a comment to a line of its own, above its instruction and indented like it.
   *
   * @param isCertain false if the text may be meant as part of the value
   */
  public static Advice moveAbove(
      String words, int instructionStart, Span comment, boolean isCertain) {
    Source source = comment.source();
    int lineStart = source.lineStart(instructionStart);
    int above = Directives.startOfThoseAbove(source, lineStart);
    int valueEnd = comment.start();
    while (Characters.isBlank(source.peek(valueEnd - 1))) {
      valueEnd--;
    }
    String line =
        source.text().substring(lineStart, instructionStart)
            + comment.text().stripTrailing()
            + "\n";
    List<Advice.Change> changes =
        List.of(
            new Advice.Change(source.span(above, above), line),
            new Advice.Change(source.span(valueEnd, source.lineEnd(comment.start())), ""));
    return new Advice(words, changes, isCertain);
  }
}
