package dev.modelfile.runtime.internal.shared.editor;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.text.SavedText;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies the edits that diagnostics carry to a file's bytes, and keeps every other byte. */
public final class Fixes {
  /** Each round mends up to a hundred mistakes of each severity. */
  private static final int MOST_ROUNDS = 1000;

  private Fixes() {}

  /**
   * A mended file.
   *
   * @param count how many diagnostics were mended on the way; with none, the bytes are the
   *     original's
   * @param report what is left to say about it
   */
  @SuppressWarnings("ArrayRecordComponent") // It is handed over once, and never compared.
  public record Result(byte[] bytes, int count, Report report) {}

  /** Whether {@link #apply} would try to mend this. */
  public static boolean canFix(Diagnostic diagnostic, boolean unsafe) {
    for (Diagnostic.Edit edit : diagnostic.edits()) {
      // Text that is moved may hold bytes that could not be decoded, and writing it would lose
      // them.
      if (!(unsafe || edit.isSafe()) || edit.replacement().indexOf('\uFFFD') >= 0) {
        return false;
      }
    }
    return !diagnostic.edits().isEmpty();
  }

  /**
   * Mends a file until nothing changes. An edit that would leave it with more errors is not made.
   *
   * @param check checks bytes as the file's content
   */
  public static Result apply(byte[] original, boolean unsafe, Function<byte[], Report> check) {
    Result result = new Result(original, 0, check.apply(original));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Result next = oneRound(result, unsafe, check);
      if (next == null) {
        break;
      }
      result = next;
    }
    return result;
  }

  /**
   * Makes all the edits that do not touch each other, or else the first that works alone. Returns
   * null if none does.
   */
  private static @Nullable Result oneRound(
      Result before, boolean unsafe, Function<byte[], Report> check) {
    List<List<Splice>> fixes = new ArrayList<>();
    SavedText text = null;
    for (Diagnostic diagnostic : before.report().diagnostics()) {
      if (canFix(diagnostic, unsafe)) {
        text = text == null ? new SavedText(before.bytes()) : text;
        fixes.add(splicesOf(diagnostic, text));
      }
    }
    Result all = attempt(before, withoutClashes(fixes), check);
    for (int i = 0; all == null && fixes.size() > 1 && i < fixes.size(); i++) {
      all = attempt(before, List.of(fixes.get(i)), check);
    }
    return all;
  }

  /** Bytes to put in place of those between two offsets. */
  private record Splice(int start, int end, ByteBuffer bytes) {}

  private static List<Splice> splicesOf(Diagnostic diagnostic, SavedText text) {
    List<Splice> splices = new ArrayList<>();
    for (Diagnostic.Edit edit : diagnostic.edits()) {
      splices.add(
          new Splice(
              text.offsetOf(edit.line(), edit.column()),
              text.offsetOf(edit.endLine(), edit.endColumn()),
              ByteBuffer.wrap(text.encode(edit.replacement(), edit.line()))));
    }
    return splices;
  }

  /** Leaves a fix for a later round if it reaches into the stretch that an earlier one changes. */
  private static List<List<Splice>> withoutClashes(List<List<Splice>> fixes) {
    List<List<Splice>> taken = new ArrayList<>();
    for (List<Splice> fix : fixes) {
      boolean clashes = false;
      for (List<Splice> other : taken) {
        clashes |=
            fix.get(0).start() <= last(other).end() && other.get(0).start() <= last(fix).end();
      }
      if (!clashes) {
        taken.add(fix);
      }
    }
    return taken;
  }

  private static Splice last(List<Splice> fix) {
    return fix.get(fix.size() - 1);
  }

  private static @Nullable Result attempt(
      Result before, List<List<Splice>> fixes, Function<byte[], Report> check) {
    List<Splice> splices = new ArrayList<>();
    for (List<Splice> fix : fixes) {
      splices.addAll(fix);
    }
    splices.sort(Comparator.comparingInt(Splice::start));
    byte[] old = before.bytes();
    ByteArrayOutputStream out = new ByteArrayOutputStream(old.length);
    int copied = 0;
    for (Splice splice : splices) {
      out.write(old, copied, splice.start() - copied);
      out.writeBytes(splice.bytes().array());
      copied = splice.end();
    }
    out.write(old, copied, old.length - copied);
    byte[] mended = out.toByteArray();
    if (Arrays.equals(mended, old)) {
      return null;
    }
    Report report = check.apply(mended);
    return errorsIn(report) > errorsIn(before.report())
        ? null
        : new Result(mended, before.count() + fixes.size(), report);
  }

  private static long errorsIn(Report report) {
    return report.diagnostics().stream()
        .filter(found -> found.severity() == Severity.ERROR)
        .count();
  }
}
