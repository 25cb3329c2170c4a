package dev.modelfile.runtime.internal.template.value;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.text.Span;
import org.jspecify.annotations.Nullable;

/** Why a template cannot be parsed or run. The nearest caller that knows a position adds it. */
public final class TemplateError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String fix;
  private final boolean pastLimit;
  private int start = -1;
  private int end;
  private @Nullable String replacement;

  public TemplateError(String message, String fix) {
    this(message, fix, false);
  }

  private TemplateError(String message, String fix, boolean pastLimit) {
    super(message, null, false, false);
    this.fix = fix;
    this.pastLimit = pastLimit;
  }

  public static TemplateError pastLimit(String message, String fix) {
    return new TemplateError(message, fix, true);
  }

  /** Sets the offsets in the template, unless more exact ones are known. */
  public TemplateError at(int start, int end) {
    if (this.start < 0) {
      this.start = start;
      this.end = end;
    }
    return this;
  }

  /** Offers text for the place that it points at. */
  public TemplateError suggesting(String text) {
    this.replacement = text;
    return this;
  }

  /** Returns the fix, with a change to the span that holds the template if one was offered. */
  public Advice advice(Span template) {
    return replacement == null ? Advice.of(fix) : Advice.unsafe(fix, within(template), replacement);
  }

  /** Returns the position within the span that holds the template. */
  public Span within(Span template) {
    return template.part(Math.max(start, 0), end);
  }

  public String problem() {
    return requireNonNull(getMessage());
  }

  public String fix() {
    return fix;
  }

  public boolean hasEdit() {
    return replacement != null;
  }

  public boolean isPastLimit() {
    return pastLimit;
  }
}
