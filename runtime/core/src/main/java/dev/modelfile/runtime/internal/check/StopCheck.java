package dev.modelfile.runtime.internal.check;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import java.util.regex.Pattern;

/** Spots a stop that is taken literally where its author meant something else. */
final class StopCheck {
  /** Compiled only for a stop that may match. */
  private static final class Signs {
    static final Pattern ESCAPE = Pattern.compile("\\\\([nrt\"]|u\\p{XDigit}{4}|x\\p{XDigit}{2})");
    static final Pattern LIST =
        Pattern.compile(
            "^\\[ *+[\"']|\"( *+, *+| ++)\"|[>\\]], *+[<\\[]|^\\[[^\\[\\],]++,[^\\[\\]]++]$");
  }

  private StopCheck() {}

  static void check(String stop, Instruction instruction, Diagnostics diagnostics) {
    boolean bare = instruction.quoting() == Instruction.Quoting.BARE;
    if (stop.isEmpty()) {
      report(instruction, "is empty", "Give it text, or delete the line.", diagnostics);
    } else if (stop.length() > 2
        && isOtherQuote(stop.charAt(0))
        && isOtherQuote(stop.charAt(stop.length() - 1))) {
      report(
          instruction,
          "includes its quotes",
          "Only straight double quotes enclose a value.",
          diagnostics);
    } else if (mayBeList(stop)
        && (Signs.LIST.matcher(stop).find() || (bare && stop.contains("> <")))) {
      report(
          instruction,
          "looks like a list, and is read as one text",
          "Give each stop a PARAMETER line of its own.",
          diagnostics);
    } else if (stop.indexOf('\\') >= 0 && Signs.ESCAPE.matcher(stop).find()) {
      report(
          instruction,
          "has a backslash, which is read as a backslash",
          "A Modelfile has no escapes. " + inPlaceOfEscape(stop),
          diagnostics);
    } else if (bare && (stop.startsWith("= ") || stop.startsWith(": "))) {
      report(
          instruction,
          "includes the '" + stop.charAt(0) + "'",
          "Put only a space between stop and its value.",
          diagnostics);
    }
  }

  private static String inPlaceOfEscape(String stop) {
    return switch (Signs.ESCAPE
        .matcher(stop)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1)
        .charAt(0)) {
      case 'n', 'r' -> "For a line break, break the line inside the quotes.";
      case '"' ->
          "A quote needs none: remove the backslash, and put the value inside \"\"\" and \"\"\".";
      case 't' -> "Type the tab itself, inside the quotes.";
      default -> "Type the character itself.";
    };
  }

  /** Spares the usual stop the cost of a regular expression. */
  private static boolean mayBeList(String stop) {
    return stop.indexOf(',') >= 0 || stop.indexOf(' ') >= 0 || stop.startsWith("[");
  }

  private static boolean isOtherQuote(char c) {
    return c == '\'' || TextCheck.isCurlyQuote(c);
  }

  private static void report(
      Instruction instruction, String problem, String fix, Diagnostics diagnostics) {
    diagnostics.report(Code.SUSPICIOUS_STOP, instruction.valueSpan(), "this stop " + problem, fix);
  }
}
