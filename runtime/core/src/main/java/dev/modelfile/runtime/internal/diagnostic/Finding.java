package dev.modelfile.runtime.internal.diagnostic;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Span;

/** A diagnostic that still knows its source, so that a caller can tell where it came from. */
public record Finding(Severity severity, Code code, Span span, String message, String fix) {
  public Diagnostic toDiagnostic() {
    return Diagnostic.builder(severity, code.id(), Characters.visible(message))
        .at(Characters.visible(span.source().name()), span.line(), span.column())
        .excerpt(span.source().text().isEmpty() ? "" : span.excerpt())
        .fix(Characters.visible(fix))
        .build();
  }
}
