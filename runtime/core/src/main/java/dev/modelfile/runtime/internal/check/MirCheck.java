package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Mir;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a MIR identifier that a program gives to a Modelfile. */
public final class MirCheck {
  /** Shorter names are too often one letter from another real architecture, as dit is from vit. */
  private static final int LONG_NAME = 6;

  private static final Pattern MODEL_SERIES = Pattern.compile("[a-z0-9]([a-z0-9-]*[a-z0-9])?");

  private MirCheck() {}

  /** Checks the MIR identifier that is the whole of a source. */
  public static Optional<Mir> check(Source source, Diagnostics diagnostics) {
    Span span = source.span(0, source.text().length());
    Mir mir;
    try {
      mir = Mir.parse(source.text());
    } catch (IllegalArgumentException e) {
      diagnostics.report(
          Code.INVALID_MIR,
          span,
          requireNonNull(e.getMessage()),
          "The form is mir:domain.architecture.series, then :compatibility if any.");
      return Optional.empty();
    }
    int architecture = source.text().indexOf('.') + 1;
    int series = architecture + mir.architecture().length() + 1;
    List<String> longNames =
        Stream.of(Mir.Architecture.values())
            .map(Mir.Architecture::id)
            .filter(id -> id.length() >= LONG_NAME)
            .toList();
    Spelling.nearest(mir.architecture(), longNames, 1)
        .filter(nearest -> mir.namedArchitecture().isEmpty())
        .ifPresent(
            nearest ->
                diagnostics.report(
                    Severity.WARNING,
                    Code.INVALID_MIR,
                    span.part(architecture, series - 1),
                    "the architecture '" + mir.architecture() + "' is not one that MIR names",
                    "Did you mean " + nearest + "?"));
    if (mir.domain() == Mir.Domain.MODEL && !MODEL_SERIES.matcher(mir.series()).matches()) {
      diagnostics.report(
          Severity.WARNING,
          Code.INVALID_MIR,
          span.part(series, series + mir.series().length()),
          "the series "
              + Characters.quoted(mir.series())
              + " is not lower-case words joined by hyphens",
          "Write " + Mir.seriesOf(mir.series()) + ".");
    }
    return Optional.of(mir);
  }
}
