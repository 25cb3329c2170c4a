package dev.modelfile.runtime.internal.diagnostic;

import dev.modelfile.Dialect;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.text.Limits;
import dev.modelfile.runtime.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what the stages find, applying the dialect, the suppressions and the limit. */
public final class Findings {
  /** More are held than shown, since a later stage may find an earlier line's mistake. */
  private static final int HELD_PER_SEVERITY = 10 * Limits.DIAGNOSTICS_PER_SEVERITY;

  private final Dialect dialect;
  private final Set<Code> suppressed;
  private final Map<Severity, List<Finding>> held = new EnumMap<>(Severity.class);

  public Findings(Dialect dialect, Set<Code> suppressed) {
    this.dialect = dialect;
    this.suppressed = suppressed;
  }

  public boolean isStrict() {
    return dialect == Dialect.STRICT;
  }

  public boolean isSuppressed(Code code) {
    return suppressed.contains(code);
  }

  /** Reports at the code's usual severity in this dialect. */
  public void report(Code code, Span span, String message, String fix) {
    report(code.severity(dialect), code, span, message, fix);
  }

  public void report(Severity severity, Code code, Span span, String message, String fix) {
    if (severity == Severity.ERROR || !isSuppressed(code)) {
      List<Finding> ofSeverity = held.computeIfAbsent(severity, unused -> new ArrayList<>());
      if (ofSeverity.size() < HELD_PER_SEVERITY) {
        ofSeverity.add(new Finding(severity, code, span, message, fix));
      }
    }
  }

  public boolean hasErrors() {
    return held.containsKey(Severity.ERROR);
  }

  /** Whether there are more errors than can be shown, so that a stage may give up. */
  public boolean isFull() {
    return held.getOrDefault(Severity.ERROR, List.of()).size() > Limits.DIAGNOSTICS_PER_SEVERITY;
  }

  /** Returns the first findings of each severity, in reading order. */
  public List<Finding> inOrder() {
    if (held.isEmpty()) {
      return List.of();
    }
    Comparator<Finding> order =
        Comparator.<Finding, String>comparing(finding -> finding.span().source().name())
            .thenComparingInt(finding -> finding.span().start());
    List<Finding> shown = new ArrayList<>();
    for (List<Finding> ofSeverity : held.values()) {
      shown.addAll(firstOf(ofSeverity.stream().sorted(order).toList()));
    }
    shown.sort(order);
    return shown;
  }

  private static List<Finding> firstOf(List<Finding> all) {
    int limit = Limits.DIAGNOSTICS_PER_SEVERITY;
    if (all.size() <= limit) {
      return all;
    }
    List<Finding> first = new ArrayList<>(all.subList(0, limit - 1));
    Finding last = all.get(limit - 1);
    String fix = last.fix() + " There are more; only the first " + limit + " are shown.";
    first.add(new Finding(last.severity(), last.code(), last.span(), last.message(), fix));
    return first;
  }
}
