package dev.modelfile.runtime.internal.shared.diagnostic;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Collects what the stages find, applying the dialect, the suppressions and the limit. */
public final class Diagnostics {
  /** More are held than shown, since a later stage may find an earlier line's mistake. */
  private static final int HELD_PER_SEVERITY = 10 * Limits.DIAGNOSTICS_PER_SEVERITY;

  /** As many as fit in a small heap. A file with more takes more rounds. */
  private static final int HELD_FOR_FIXING = 125_000;

  private final boolean isForFixing;

  private final Dialect dialect;
  private final Set<Code> suppressed;
  private final Map<Severity, List<Entry>> held = new EnumMap<>(Severity.class);

  /** The comments' suppressions. Those for lines are by source, and then by where they start. */
  private final Map<Code, Suppression> forFile = new EnumMap<>(Code.class);

  private final Map<Code, Map<Source, NavigableMap<Integer, Suppression>>> forLines =
      new EnumMap<>(Code.class);
  private final Set<Suppression> used = Collections.newSetFromMap(new IdentityHashMap<>());

  /** A diagnostic whose lines, columns and excerpt are not worked out until it is shown. */
  public record Entry(Severity severity, Code code, Span span, String message, Advice advice)
      implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int bySource = span.source().name().compareTo(other.span.source().name());
      return bySource != 0 ? bySource : Integer.compare(span.start(), other.span.start());
    }

    Diagnostic toDiagnostic() {
      List<Diagnostic.Edit> edits = new ArrayList<>();
      for (Advice.Change change : advice.changes()) {
        Span old = change.span();
        edits.add(
            Diagnostic.Edit.of(
                old.line(),
                old.column(),
                old.endLine(),
                old.endColumn(),
                change.replacement(),
                advice.safe()));
      }
      return Diagnostic.builder(severity, code.id(), Characters.visible(message))
          .at(Characters.visible(span.source().name()), span.line(), span.column())
          .until(span.endLine(), span.endColumn())
          .excerpt(span.source().text().isEmpty() ? "" : span.excerpt())
          .fix(Characters.visible(advice.words()))
          .edits(edits)
          .build();
    }
  }

  public Diagnostics(Dialect dialect, Set<Code> suppressed) {
    this(dialect, suppressed, false);
  }

  public Diagnostics(Dialect dialect, Set<Code> suppressed, boolean isForFixing) {
    this.isForFixing = isForFixing;
    this.dialect = dialect;
    this.suppressed = suppressed;
  }

  /** Takes over what was found before this file was read, such as the mistakes in the settings. */
  public void addAll(Diagnostics other) {
    other
        .held
        .values()
        .forEach(
            entries ->
                entries.forEach(
                    entry ->
                        report(
                            entry.severity, entry.code, entry.span, entry.message, entry.advice)));
  }

  /** Makes an error that stands outside any run of the checks. */
  public static Diagnostic error(Code code, Span span, String message, String fix) {
    return new Entry(Severity.ERROR, code, span, message, Advice.of(fix)).toDiagnostic();
  }

  public boolean isStrict() {
    return dialect == Dialect.STRICT;
  }

  /** Applies the comments of a file, also to what has been reported already. */
  public void silence(List<Suppression> suppressions) {
    for (Suppression suppression : suppressions) {
      Span lines = suppression.lines();
      if (lines == null) {
        forFile.putIfAbsent(suppression.code(), suppression);
      } else {
        forLines
            .computeIfAbsent(suppression.code(), code -> new HashMap<>())
            .computeIfAbsent(lines.source(), source -> new TreeMap<>())
            .putIfAbsent(lines.start(), suppression);
      }
    }
    if (!suppressions.isEmpty()) {
      removeIf(entry -> entry.severity != Severity.ERROR && isSuppressed(entry.code, entry.span));
    }
  }

  /** Whether a code is silenced at a place. A comment that does so then counts as used. */
  public boolean isSuppressed(Code code, Span place) {
    NavigableMap<Integer, Suppression> inSource =
        forLines.getOrDefault(code, Map.of()).get(place.source());
    Map.Entry<Integer, Suppression> before =
        inSource == null ? null : inSource.floorEntry(place.start());
    Suppression comment =
        before != null && requireNonNull(before.getValue().lines()).contains(place)
            ? before.getValue()
            : forFile.get(code);
    if (comment != null) {
      used.add(comment);
    }
    return comment != null || suppressed.contains(code);
  }

  public boolean hasUsed(Suppression suppression) {
    return used.contains(suppression);
  }

  /** Reports at the code's usual severity in this dialect. */
  public void report(Code code, Span span, String message, String fix) {
    report(code, span, message, Advice.of(fix));
  }

  public void report(Code code, Span span, String message, Advice advice) {
    report(code.severity(dialect), code, span, message, advice);
  }

  public void report(Severity severity, Code code, Span span, String message, String fix) {
    report(severity, code, span, message, Advice.of(fix));
  }

  public void report(Severity severity, Code code, Span span, String message, Advice advice) {
    if (severity == Severity.ERROR || !isSuppressed(code, span)) {
      List<Entry> ofSeverity = held.computeIfAbsent(severity, unused -> new ArrayList<>());
      if (ofSeverity.size() < mostHeld()) {
        ofSeverity.add(new Entry(severity, code, span, message, advice));
      }
    }
  }

  /**
   * Takes back what was reported under some codes about a stretch of text that is no longer used.
   */
  public void withdraw(Set<Code> codes, Span unused) {
    removeIf(entry -> codes.contains(entry.code) && unused.contains(entry.span));
  }

  private void removeIf(Predicate<Entry> isTakenBack) {
    for (List<Entry> ofSeverity : held.values()) {
      ofSeverity.removeIf(isTakenBack);
    }
    held.values().removeIf(List::isEmpty);
  }

  public boolean hasErrors() {
    return held.containsKey(Severity.ERROR);
  }

  /**
   * Whether every mistake that has an edit is wanted, and not only those that a reader would be
   * shown.
   */
  public boolean isForFixing() {
    return isForFixing;
  }

  /** Returns how many of one severity are kept. */
  public int mostHeld() {
    return isForFixing ? HELD_FOR_FIXING : HELD_PER_SEVERITY;
  }

  /** Whether there are more errors than can be used, so that a stage may give up. */
  public boolean isFull() {
    return held.getOrDefault(Severity.ERROR, List.of()).size()
        >= (isForFixing ? HELD_FOR_FIXING : Limits.DIAGNOSTICS_PER_SEVERITY + 1);
  }

  public boolean hasAll() {
    return held.values().stream().allMatch(entries -> entries.size() < mostHeld());
  }

  /** Returns all that are held, in no order. */
  public List<Entry> entries() {
    return held.values().stream().flatMap(List::stream).toList();
  }

  /** Returns the first diagnostics of each severity, in reading order. */
  public List<Diagnostic> inOrder() {
    if (held.isEmpty()) {
      return List.of();
    }
    List<Entry> shown = new ArrayList<>();
    for (List<Entry> ofSeverity : held.values()) {
      Collections.sort(ofSeverity);
      shown.addAll(firstOf(ofSeverity));
    }
    Collections.sort(shown);
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (Entry entry : shown) {
      diagnostics.add(entry.toDiagnostic());
    }
    return List.copyOf(diagnostics);
  }

  private static List<Entry> firstOf(List<Entry> all) {
    int limit = Limits.DIAGNOSTICS_PER_SEVERITY;
    if (all.size() <= limit) {
      return all;
    }
    List<Entry> first = new ArrayList<>(all.subList(0, limit - 1));
    Entry last = all.get(limit - 1);
    String words = last.advice.words() + " There are more; only the first " + limit + " are shown.";
    Advice advice = new Advice(words, last.advice.changes(), last.advice.safe());
    first.add(new Entry(last.severity, last.code, last.span, last.message, advice));
    return first;
  }
}
