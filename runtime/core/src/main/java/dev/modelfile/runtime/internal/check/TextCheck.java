package dev.modelfile.runtime.internal.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.syntax.TrailingComment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks on the characters of a Modelfile, whatever instruction they are in. */
final class TextCheck {
  private static final int MOST_KINDS_DROPPED = 16;

  private TextCheck() {}

  /**
   * Reports bad bytes once: the first that is in an instruction, or else the first in a comment.
   */
  static void checkEncoding(
      Source source, List<Instruction> instructions, Diagnostics diagnostics) {
    Source.BadBytes bad = source.badBytes().orElse(null);
    if (bad == null) {
      return;
    }
    int first = bad.offsets().nextSetBit(0);
    int outsideComments = first;
    for (Instruction instruction : instructions) {
      if (instruction.keyword() == Keyword.COMMENT
          && outsideComments >= instruction.start()
          && outsideComments < instruction.valueEnd()) {
        outsideComments = bad.offsets().nextSetBit(instruction.valueEnd());
      }
    }
    int at = outsideComments < 0 ? first : outsideComments;
    diagnostics.report(
        outsideComments >= 0 && diagnostics.isStrict() ? Severity.ERROR : Severity.WARNING,
        Code.ENCODING,
        source.span(at, at + 1),
        "this line is " + bad.diagnosis(),
        "Save the file as UTF-8.");
  }

  /** Returns false if a value from code cannot be written into a Modelfile. */
  static boolean checkWritable(Instruction instruction, Diagnostics diagnostics) {
    Instruction.Quoting quoting = instruction.quoting();
    if (quoting != Instruction.Quoting.UNWRITABLE
        && (quoting != Instruction.Quoting.AMBIGUOUS || !diagnostics.isStrict())) {
      return true;
    }
    diagnostics.report(
        Code.UNWRITABLE_TEXT,
        instruction.valueSpan(),
        "no quoting can hold this " + instruction.label() + " text",
        "A Modelfile has no escapes. Reword it so that no line ends in \"\"\" or looks like an"
            + " instruction with quotes.");
    return false;
  }

  /** Looks for characters that Ollama would drop, and for signs of an editor's meddling. */
  static void checkCharacters(Instruction instruction, Diagnostics diagnostics) {
    Source source = instruction.source();
    String text = source.text();
    Set<Integer> dropped = new HashSet<>();
    boolean noted = false;
    for (int at = instruction.valueStart(); at < instruction.valueEnd(); at++) {
      char unit = text.charAt(at);
      if ((unit >= ' ' && unit < 0x7f) || unit == '\n') {
        continue;
      }
      int c = text.codePointAt(at);
      if (Character.isSurrogate(unit) && c == unit) {
        diagnostics.report(
            Code.UNWRITABLE_TEXT,
            source.span(at, at + 1),
            "UTF-8 cannot hold half of a surrogate pair",
            "Remove it, or add its other half.");
        return;
      } else if (Characters.isDropped(c)) {
        if (dropped.size() < MOST_KINDS_DROPPED && dropped.add(c)) {
          reportDropped(instruction, at, diagnostics);
        }
      } else if (!noted && c == '\r') {
        noted = true;
        diagnostics.report(
            Severity.NOTE,
            Code.ENCODING,
            source.span(at, at),
            "this line ends in CR alone, which stays in the text as CR",
            "If a line break is meant, save the file with LF line endings.");
      }
      at += Character.charCount(c) - 1;
    }
    if (instruction.keyword().isProse()
        && instruction.quoting() == Instruction.Quoting.BARE
        && !instruction.isEmpty()
        && isCurlyQuote(text.charAt(instruction.valueStart()))
        && isCurlyQuote(text.charAt(instruction.valueEnd() - 1))) {
      diagnostics.report(
          Severity.NOTE,
          Code.ENCODING,
          instruction.valueSpan(),
          "these curly quotes are part of the text",
          "If they are meant to enclose it, type straight ones.");
    }
  }

  /** Reports one kind of character at its first place, with a change for each of its places. */
  private static void reportDropped(Instruction instruction, int first, Diagnostics diagnostics) {
    Source source = instruction.source();
    int c = source.text().codePointAt(first);
    String character = Character.toString(c);
    String plain = Character.isSpaceChar(c) ? " " : "";
    List<Advice.Change> changes = new ArrayList<>();
    for (int at = first;
        at < instruction.valueEnd() && changes.size() < diagnostics.mostHeld();
        at++) {
      if (source.text().startsWith(character, at)) {
        changes.add(new Advice.Change(source.span(at, at + character.length()), plain));
      }
    }
    diagnostics.report(
        Code.NOT_PORTABLE,
        changes.get(0).span(),
        "Ollama drops " + Characters.describe(c) + " when it reads this file",
        new Advice("Remove it, or type a plain character in its place.", changes, false));
  }

  /** Notes CRLF inside a value, and returns whether it did. */
  static boolean noteCrLf(Instruction instruction, Diagnostics diagnostics) {
    int at = instruction.source().firstCrLf(instruction.valueStart(), instruction.valueEnd());
    if (at >= 0) {
      diagnostics.report(
          Severity.NOTE,
          Code.ENCODING,
          instruction.source().span(at, at),
          "this line ends in CRLF, which is read as LF here; 'ollama create' would keep the CR in"
              + " the text",
          "Save the file with LF line endings, or create the model through this library.");
    }
    return at >= 0;
  }

  static boolean isCurlyQuote(int c) {
    return c >= '\u2018' && c <= '\u201f';
  }

  /** Names the first character beyond ASCII, which is the usual reason why pasted text fails. */
  static Optional<String> oddCharacter(String value) {
    return value
        .codePoints()
        .filter(c -> c < ' ' || c >= 0x7f)
        .limit(1)
        .mapToObj(
            c ->
                "It has "
                    + Characters.describe(c)
                    + (isCurlyQuote(c)
                        ? "; type straight quotes, or none."
                        : "; type it in plain ASCII."))
        .findFirst();
  }

  /** Returns the {@code # note} after a bare value, which Ollama takes as part of it. */
  static Optional<Span> trailingComment(Instruction instruction, boolean needsBlankBefore) {
    if (instruction.quoting() == Instruction.Quoting.BARE) {
      String text = instruction.source().text();
      for (int at = instruction.valueStart() + 1; at < instruction.valueEnd(); at++) {
        if (text.charAt(at) == '#'
            && (!needsBlankBefore || Characters.isBlank(text.charAt(at - 1)))) {
          return Optional.of(instruction.source().span(at, instruction.valueEnd()));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Reports a comment after a bare value.
   *
   * @param isCertain false if it may be meant as part of the value
   */
  static void reportTrailingComment(
      Severity severity,
      Instruction instruction,
      Span comment,
      boolean isCertain,
      Diagnostics diagnostics) {
    String words =
        "Move it to a line of its own. If it does belong to the value, put the value in quotes.";
    diagnostics.report(
        severity,
        Code.TRAILING_COMMENT,
        comment,
        "this comment would be read as part of the value",
        TrailingComment.moveAbove(words, instruction.start(), comment, isCertain));
  }

  /** Reports an instruction with nothing after it, and returns whether there is a value to use. */
  static boolean checkHasValue(
      Instruction instruction, boolean takesEmptyText, Diagnostics diagnostics) {
    if (!instruction.isEmpty()
        || (takesEmptyText && instruction.quoting() == Instruction.Quoting.QUOTED)) {
      return true;
    }
    boolean lacksName =
        instruction.keyword().takesName() && instruction.nameStart() == instruction.nameEnd();
    boolean read =
        takesEmptyText
            && !lacksName
            && instruction.quoting() == Instruction.Quoting.BARE
            && !diagnostics.isStrict();
    String missing =
        !lacksName
            ? "value"
            : instruction.keyword() == Keyword.MESSAGE ? "role or text" : "name or value";
    diagnostics.report(
        read ? Severity.WARNING : Severity.ERROR,
        Code.MISSING_VALUE,
        instruction.source().span(instruction.start(), instruction.nameEnd()),
        instruction.label() + " has no " + missing,
        "Start its value on this line, or remove the line.");
    return read;
  }
}
