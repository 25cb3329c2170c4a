package dev.modelfile.runtime.internal.shared.text;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads numbers by Go's rules, which differ from Java's in digits, suffixes and underscores. */
public final class GoNumbers {
  /** Compiled only for a float that is not plain digits. */
  private static final class Forms {
    static final Pattern FLOAT =
        Pattern.compile(
            "(?i)[+-]?((\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d++)?|0x([\\da-f]++\\.?[\\da-f]*+|\\.[\\da-f]++)p[+-]?\\d++)");
    static final Pattern HEX_PREFIX = Pattern.compile("[+-]?0[xX]");
    static final Pattern STRAY_IN_DECIMAL = Pattern.compile("(?<!\\d)_|_(?!\\d)");
    static final Pattern STRAY_IN_HEX = Pattern.compile("(?i)(?<![\\da-fx])_|_(?![\\da-f])");
  }

  private GoNumbers() {}

  /** Reads a decimal or hexadecimal float, which is infinite if it is too large. */
  public static OptionalDouble parseFloat(String text) {
    if (isDigits(text, true)) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    Pattern stray =
        Forms.HEX_PREFIX.matcher(text).lookingAt() ? Forms.STRAY_IN_HEX : Forms.STRAY_IN_DECIMAL;
    String digits = text.replace("_", "");
    return !stray.matcher(text).find() && Forms.FLOAT.matcher(digits).matches()
        ? OptionalDouble.of(Double.parseDouble(digits))
        : OptionalDouble.empty();
  }

  /** Whether the text is ASCII digits after an optional sign. */
  public static boolean isInteger(String text) {
    return isDigits(text, false);
  }

  private static boolean isDigits(String text, boolean pointAllowed) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Characters.isDigit(c)) {
        digits++;
      } else if (c == '.' && pointAllowed) {
        pointAllowed = false;
      } else if (i > 0 || (c != '+' && c != '-')) {
        return false;
      }
    }
    return digits > 0;
  }
}
