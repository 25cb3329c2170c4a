package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Span;

/** A lock cannot be read. The message is the {@code invalid-lock} diagnostic. */
public final class InvalidLock extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final String WRITE_AGAIN =
      "Run 'modelfile lock' or 'mvn modelfile:lock' to write it again.";

  private final transient Span span;
  private final String problem;
  private final String fix;

  private InvalidLock(Span span, String problem, String fix) {
    super(Diagnostics.error(Code.INVALID_LOCK, span, problem, fix).toString());
    this.problem = problem;
    this.span = span;
    this.fix = fix;
  }

  static InvalidLock damaged(Span span, String problem) {
    return new InvalidLock(span, "this lock " + problem, WRITE_AGAIN);
  }

  static InvalidLock laterFormat(Span span, String format) {
    return new InvalidLock(
        span,
        "this lock has format " + format + ", and this release reads up to " + Lock.FORMAT,
        "Upgrade the Modelfile library, or delete the lock and run 'modelfile lock' or 'mvn"
            + " modelfile:lock'.");
  }

  public void reportTo(Diagnostics diagnostics) {
    diagnostics.report(Code.INVALID_LOCK, span, problem, fix);
  }
}
