package dev.modelfile.runtime.internal.template.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text being built within a budget. It holds the pieces, and copies each only when it is done. */
public final class Output {
  private static final int MAX_PIECES = 4096;
  private static final int MAX_UTF8_PER_CHAR = 3;

  private final Budget budget;
  private final int maxBytes;
  private String[] pieces;
  private int count;
  private long length;
  private @Nullable List<String> joined;

  public Output(Budget budget) {
    this(budget, 16);
  }

  public Output(Budget budget, int expectedPieces) {
    this.budget = budget;
    this.maxBytes = budget.maxBytes();
    this.pieces = new String[Math.min(expectedPieces, MAX_PIECES)];
  }

  public Budget budget() {
    return budget;
  }

  public Output add(String piece) {
    if (count == pieces.length) {
      makeRoom();
    }
    pieces[count++] = piece;
    length += piece.length();
    if (length > maxBytes) {
      throw budget.tooLarge();
    }
    return this;
  }

  /** Adds text, with each character that the function has an escape for replaced by it. */
  public Output addEscaped(String text, IntFunction<@Nullable String> escapeOf) {
    int plainFrom = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      int next = i + Character.charCount(c);
      String escape = escapeOf.apply(c);
      if (escape != null) {
        add(text.substring(plainFrom, i)).add(escape);
        plainFrom = next;
      }
      i = next;
    }
    return add(text.substring(plainFrom));
  }

  private void makeRoom() {
    if (count < MAX_PIECES) {
      pieces = Arrays.copyOf(pieces, Math.min(2 * count, MAX_PIECES));
      return;
    }
    if (joined == null) {
      joined = new ArrayList<>();
    }
    joined.add(String.join("", pieces));
    count = 0;
  }

  public String finish() {
    budget.spendWork((int) length);
    String[] all = Arrays.copyOf(pieces, count);
    if (joined != null) {
      all = Stream.concat(joined.stream(), Stream.of(all)).toArray(String[]::new);
    }
    if (length * MAX_UTF8_PER_CHAR > maxBytes
        && Stream.of(all).mapToLong(Utf8::length).sum() > maxBytes) {
      throw budget.tooLarge();
    }
    String text = all.length == 1 ? all[0] : String.join("", all);
    return budget.hasLooseBytes() ? Utf8.rejoin(text) : text;
  }
}
