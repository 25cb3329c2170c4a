package dev.modelfile.runtime.internal.shared.editor;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.SavedText;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies the edits that diagnostics carry to a file's bytes, and keeps every other byte. */
public final class Fixes {
  /** Bounds the checks of one file, by how many bytes they read in all. */
  private static final int MOST_BYTES_CHECKED = 1 << 29;

  private static final int MOST_CHECKS = 1000;

  private final String name;
  private final Options options;
  private final boolean unsafe;

  /** The lines of the original on which a safe fix would leave an error. */
  private final Set<Integer> barredLines = new HashSet<>();

  private final Source original;
  private int checksLeft;

  /**
   * A mended file.
   *
   * @param count how many diagnostics were mended on the way; with none, the bytes are the
   *     original's
   * @param diagnostics what is left to say about it
   * @param left how many of all that are left have an edit, also among those that are not shown
   */
  @SuppressWarnings("ArrayRecordComponent") // It is handed over once, and never compared.
  public record Result(byte[] bytes, int count, List<Diagnostic> diagnostics, Left left) {}

  /**
   * Counts the diagnostics that a run could still mend.
   *
   * @param isAll false if there may be more than were counted
   */
  public record Left(int safe, int unsafe, boolean isAll) {
    public static final Left NONE = new Left(0, 0, true);

    /** Counts those of a check, which shows only so many. */
    public static Left among(List<Diagnostic> shown) {
      int safe = 0;
      int unsafe = 0;
      for (Diagnostic found : shown) {
        if (!found.edits().isEmpty()) {
          safe += found.edits().get(0).isSafe() ? 1 : 0;
          unsafe += found.edits().get(0).isSafe() ? 0 : 1;
        }
      }
      return new Left(safe, unsafe, shown.size() < Limits.DIAGNOSTICS_PER_SEVERITY);
    }

    public Left plus(Left other) {
      return new Left(safe + other.safe, unsafe + other.unsafe, isAll && other.isAll);
    }
  }

  private Fixes(byte[] bytes, boolean unsafe, String name, Options options) {
    this.name = name;
    this.options = options;
    this.unsafe = unsafe;
    this.original = Decoder.decode(name, bytes);
  }

  /**
   * Mends a file until nothing changes. An edit that would leave it with more errors is not made,
   * nor a safe one on a line that would stay an error.
   *
   * @param file what the bytes are checked as, or null for standard input
   */
  public static Result apply(
      byte[] bytes, boolean unsafe, ModelfileReader reader, @Nullable Path file) {
    Options options = Specs.optionsOf(reader);
    Fixes fixes =
        file == null
            ? new Fixes(bytes, unsafe, "Modelfile", options)
            : new Fixes(
                bytes,
                unsafe,
                file.toString(),
                options.withDirectory(file.toAbsolutePath().getParent()));
    Result result = null;
    while (result == null) {
      result = fixes.new Attempt(bytes).run();
    }
    return result;
  }

  /**
   * One way from the original to a mended file. It holds one check at a time, since a check of a
   * large file is large.
   */
  private final class Attempt {
    private final List<IntUnaryOperator> waysBack = new ArrayList<>();
    private final List<Integer> editedPlaces = new ArrayList<>();
    private byte[] bytes;
    private @Nullable Analysis analysis;

    Attempt(byte[] bytes) {
      this.bytes = bytes;
      checksLeft = Math.min(MOST_CHECKS, MOST_BYTES_CHECKED / (bytes.length + 1));
    }

    /** Returns null if it has found lines to bar, so that another attempt is due. */
    @Nullable Result run() {
      boolean hasChanged = true;
      while (hasChanged) {
        hasChanged =
            tryToApply(
                FixRound.of(fixable(unsafe), new SavedText(bytes, analysis().source())),
                errors().size());
      }
      if (!unsafe && barsMoreLines()) {
        return null;
      }
      Diagnostics found = analysis().diagnostics();
      // This run has made every fix that it may, so only --unsafe can do more.
      int withUnsafe = unsafe ? 0 : fixable(true).size() - fixable(false).size();
      return new Result(
          bytes, editedPlaces.size(), found.inOrder(), new Left(0, withUnsafe, found.hasAll()));
    }

    private Analysis analysis() {
      if (analysis == null) {
        analysis = Analysis.forFixing(name, bytes, options);
        analysis.check();
      }
      return analysis;
    }

    private List<Diagnostics.Entry> errors() {
      return analysis().diagnostics().entries().stream()
          .filter(entry -> entry.severity() == Severity.ERROR)
          .toList();
    }

    private List<Diagnostics.Entry> fixable(boolean alsoUnsafe) {
      List<Diagnostics.Entry> fixable = new ArrayList<>();
      for (Diagnostics.Entry entry : analysis().diagnostics().entries()) {
        if ((alsoUnsafe || entry.advice().safe())
            && canBeMade(entry.advice().changes())
            && (barredLines.isEmpty()
                || !barredLines.contains(original.line(inOriginal(entry.span().start()))))) {
          fixable.add(entry);
        }
      }
      return fixable;
    }

    private boolean canBeMade(List<Advice.Change> changes) {
      for (Advice.Change change : changes) {
        // Text that is moved may hold bytes that could not be decoded, and writing it would lose
        // them.
        if (!change.span().source().equals(analysis().source())
            || change.replacement().indexOf('\uFFFD') >= 0) {
          return false;
        }
      }
      return !changes.isEmpty();
    }

    /** Makes a round's edits, or else those of the first half that adds no error. */
    private boolean tryToApply(FixRound round, int errorsBefore) {
      byte[] before = bytes;
      byte[] after = round.fixes().isEmpty() ? before : round.applyTo(before);
      if (Arrays.equals(before, after) || checksLeft-- <= 0) {
        return false;
      }
      bytes = after;
      analysis = null;
      if (after.length <= Limits.MODELFILE_BYTES && errors().size() <= errorsBefore) {
        round.fixes().forEach(fix -> editedPlaces.add(inOriginal(fix.place())));
        waysBack.add(round.wayBack());
        return true;
      }
      bytes = before;
      analysis = null;
      return round.halves().stream().anyMatch(half -> tryToApply(half, errorsBefore));
    }

    private boolean barsMoreLines() {
      Set<Integer> failing = new HashSet<>();
      for (Diagnostics.Entry error :
          editedPlaces.isEmpty() ? List.<Diagnostics.Entry>of() : errors()) {
        // A missing FROM is reported on the first line, and is no fault of that line.
        if (error.span().source().equals(analysis().source())
            && error.code() != Code.MISSING_FROM) {
          failing.add(original.line(inOriginal(error.span().start())));
        }
      }
      return !failing.isEmpty()
          && barredLines.addAll(
              editedPlaces.stream().map(original::line).filter(failing::contains).toList());
    }

    private int inOriginal(int offset) {
      int place = offset;
      for (int round = waysBack.size() - 1; round >= 0; round--) {
        place = waysBack.get(round).applyAsInt(place);
      }
      return place;
    }
  }
}
