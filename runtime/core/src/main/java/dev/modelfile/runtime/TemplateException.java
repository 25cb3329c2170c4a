package dev.modelfile.runtime;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.template.value.TemplateError;

/**
 * A template cannot be parsed, or fails on a chat. The position is in the Modelfile if the template
 * came from one, and otherwise in the template's own text.
 */
public final class TemplateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The line, from 1. */
  private final int line;

  /** The column, from 1. */
  private final int column;

  TemplateException(Span span, String problem, String fix) {
    super(
        Characters.visible(
                span.source().name() + ":" + span.line() + ":" + span.column() + ": " + problem)
            + ("\n" + span.excerpt() + "\n  " + Characters.visible(fix)));
    this.line = span.line();
    this.column = span.column();
  }

  static TemplateException of(TemplateError error, Span template) {
    return new TemplateException(error.within(template), error.problem(), error.fix());
  }

  /** Returns the line, from 1. */
  public int line() {
    return line;
  }

  /** Returns the column, from 1, in Unicode code points. */
  public int column() {
    return column;
  }
}
