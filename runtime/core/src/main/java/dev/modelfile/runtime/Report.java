package dev.modelfile.runtime;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What checking a Modelfile found, and its spec if it has no error. */
public final class Report {
  private final List<Diagnostic> diagnostics;
  private final @Nullable ModelSpec spec;

  private Report(List<Diagnostic> diagnostics, @Nullable ModelSpec spec) {
    this.diagnostics = diagnostics;
    this.spec = spec;
  }

  static Report of(Analysis analysis) {
    return of(analysis.check(), analysis.diagnostics());
  }

  static Report of(Optional<Model> model, Diagnostics diagnostics) {
    return new Report(
        diagnostics.inOrder(), diagnostics.hasErrors() ? null : new ModelSpec(model.orElseThrow()));
  }

  /** Returns a report that starts with diagnostics which were found earlier. */
  Report after(List<Diagnostic> earlier) {
    if (earlier.isEmpty()) {
      return this;
    }
    List<Diagnostic> all = new ArrayList<>(earlier);
    all.addAll(diagnostics);
    return new Report(List.copyOf(all), errorsIn(earlier).isEmpty() ? spec : null);
  }

  private static List<Diagnostic> errorsIn(List<Diagnostic> diagnostics) {
    return diagnostics.stream().filter(found -> found.severity() == Severity.ERROR).toList();
  }

  /** Returns the errors, warnings and notes in reading order, at most 100 of each. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns whether any diagnostic is an error, in which case there is no spec. */
  public boolean hasErrors() {
    return spec == null;
  }

  /** Returns the spec, or nothing if there is an error. */
  public Optional<ModelSpec> spec() {
    return Optional.ofNullable(spec);
  }

  ModelSpec orElseThrow() {
    if (spec == null) {
      throw new ModelfileException(errorsIn(diagnostics));
    }
    return spec;
  }

  /** Shows the diagnostics as a compiler would. */
  @Override
  public String toString() {
    return show(diagnostics);
  }

  static String show(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }
}
