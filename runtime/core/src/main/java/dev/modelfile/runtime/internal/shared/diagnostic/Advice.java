package dev.modelfile.runtime.internal.shared.diagnostic;

import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * What to do about a mistake: in words, and as changes to the text where a rule can make them.
 *
 * @param safe whether the changes cannot alter what the author meant
 */
public record Advice(String words, List<Change> changes, boolean safe) {
  /** Text to put in place of a span. */
  public record Change(Span span, String replacement) {}

  /** Returns advice that only a person can follow. */
  public static Advice of(String words) {
    return new Advice(words, List.of(), false);
  }

  /** Returns advice with a change that cannot alter what the author meant. */
  public static Advice safe(String words, Span span, String replacement) {
    return new Advice(words, List.of(new Change(span, replacement)), true);
  }

  /** Returns advice with a change that is a guess, or that alters the prompt. */
  public static Advice unsafe(String words, Span span, String replacement) {
    return new Advice(words, List.of(new Change(span, replacement)), false);
  }

  /**
   * Suggests a name in place of a misspelt one. That is a guess, unless only their capitals differ.
   */
  public static Advice didYouMean(Span misspelt, String name) {
    return new Advice(
        "Did you mean " + name + "?",
        List.of(new Change(misspelt, name)),
        misspelt.text().equalsIgnoreCase(name));
  }

  /** Adds a change that must be made together with the others. */
  public Advice and(Span span, String replacement) {
    List<Change> all = new ArrayList<>(changes);
    all.add(new Change(span, replacement));
    return new Advice(words, all, safe);
  }
}
