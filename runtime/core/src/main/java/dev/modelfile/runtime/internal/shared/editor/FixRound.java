package dev.modelfile.runtime.internal.shared.editor;

import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.SavedText;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The edits of one check that do not touch each other, and where they move the rest of the text.
 */
final class FixRound {
  private final List<Fix> fixes;
  private final List<Splice> splices = new ArrayList<>();

  /** The edits that mend one diagnostic, which stands at an offset in the text. */
  record Fix(int place, List<Splice> splices) {}

  /** Puts bytes in place of a stretch, which is given in the text and in the bytes. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Splice(int start, int end, int newLength, int firstByte, int endByte, byte[] bytes) {}

  private FixRound(List<Fix> fixes) {
    this.fixes = fixes;
    fixes.forEach(fix -> splices.addAll(fix.splices));
  }

  /** Leaves a fix for a later round if it reaches into the stretch that an earlier one changes. */
  static FixRound of(List<Diagnostics.Entry> found, SavedText text) {
    List<Diagnostics.Entry> inOrder = new ArrayList<>(found);
    inOrder.sort(Comparator.comparingInt(entry -> changesOf(entry).get(0).span().start()));
    List<Fix> fixes = new ArrayList<>();
    int free = 0;
    for (Diagnostics.Entry entry : inOrder) {
      List<Advice.Change> changes = changesOf(entry);
      if (changes.get(0).span().start() >= free) {
        List<Splice> splices = new ArrayList<>(changes.size());
        for (Advice.Change change : changes) {
          Span span = change.span();
          int firstByte = text.moveTo(span.start());
          byte[] bytes = text.encode(change.replacement());
          splices.add(
              new Splice(
                  span.start(),
                  span.end(),
                  change.replacement().length(),
                  firstByte,
                  text.moveTo(span.end()),
                  bytes));
          // Of two insertions at one place, the second must wait to see the first.
          free = Math.max(span.end(), span.start() + 1);
        }
        fixes.add(new Fix(entry.span().start(), splices));
      }
    }
    return new FixRound(fixes);
  }

  private static List<Advice.Change> changesOf(Diagnostics.Entry entry) {
    List<Advice.Change> changes = entry.advice().changes();
    return changes.size() == 1
        ? changes
        : changes.stream()
            .sorted(Comparator.comparingInt(change -> change.span().start()))
            .toList();
  }

  List<Fix> fixes() {
    return fixes;
  }

  List<FixRound> halves() {
    int middle = fixes.size() / 2;
    return middle == 0
        ? List.of()
        : List.of(
            new FixRound(fixes.subList(0, middle)),
            new FixRound(fixes.subList(middle, fixes.size())));
  }

  byte[] applyTo(byte[] old) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(old.length);
    int copied = 0;
    for (Splice splice : splices) {
      out.write(old, copied, splice.firstByte - copied);
      out.writeBytes(splice.bytes);
      copied = splice.endByte;
    }
    out.write(old, copied, old.length - copied);
    return out.toByteArray();
  }

  /** Returns what turns an offset in the text after this round into the one before it. */
  IntUnaryOperator wayBack() {
    int[] newEnds = new int[splices.size()];
    int[] oldStarts = new int[splices.size()];
    int[] shifts = new int[splices.size() + 1];
    for (int i = 0; i < splices.size(); i++) {
      Splice splice = splices.get(i);
      shifts[i + 1] = shifts[i] + splice.newLength - (splice.end - splice.start);
      newEnds[i] = splice.end + shifts[i + 1];
      oldStarts[i] = splice.start;
    }
    return offset -> {
      int found = Arrays.binarySearch(newEnds, offset);
      int passed = found >= 0 ? found + 1 : -found - 1;
      return passed < oldStarts.length
          ? Math.min(offset - shifts[passed], oldStarts[passed])
          : offset - shifts[passed];
    };
  }
}
