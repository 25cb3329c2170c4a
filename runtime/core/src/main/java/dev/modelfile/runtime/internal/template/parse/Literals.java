package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.GoNumbers;
import dev.modelfile.runtime.internal.template.value.Complex;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Utf8;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Go's number, character and string literals. */
final class Literals {
  private static final Pattern INTEGER =
      Pattern.compile(
          "(?i)([+-]?)(?:0x([\\da-f_]++)|0b([01_]++)|0o([0-7_]++)|(0[0-7_]*+)|([1-9][\\d_]*+))");
  private static final int[] RADIX_OF_GROUP = {0, 0, 16, 2, 8, 8, 10};
  private static final Pattern IMAGINARY_PART = Pattern.compile("(?<=[^eEpP])[+-]");
  private static final int LONGEST_NUMBER = 2000;

  private Literals() {}

  /** Returns a Long, Double or Complex, or a BigInteger for what only an unsigned type holds. */
  static Object number(String text) {
    if (text.length() > LONGEST_NUMBER) {
      throw badNumber(text);
    }
    if (text.endsWith("i")) {
      Matcher sign = IMAGINARY_PART.matcher(text);
      int split = sign.find() ? sign.start() : 0;
      return new Complex(
          split == 0 ? 0 : finite(text.substring(0, split)),
          finite(text.substring(split, text.length() - 1)));
    }
    Matcher integer = INTEGER.matcher(text);
    if (!integer.matches()) {
      if (text.chars().noneMatch(c -> ".eEpP".indexOf(c) >= 0)) {
        throw badNumber(text);
      }
      return finite(text);
    }
    if (text.endsWith("_") || text.contains("__")) {
      throw badNumber(text);
    }
    int group =
        IntStream.range(2, RADIX_OF_GROUP.length)
            .filter(g -> integer.group(g) != null)
            .findFirst()
            .orElseThrow();
    BigInteger value =
        new BigInteger(
            integer.group(1) + integer.group(group).replace("_", ""), RADIX_OF_GROUP[group]);
    if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    if (value.bitLength() > Long.SIZE || !integer.group(1).isEmpty()) {
      throw badNumber(text);
    }
    return value;
  }

  private static double finite(String text) {
    double value = GoNumbers.parseFloat(text).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw badNumber(text);
    }
    return value;
  }

  private static TemplateError badNumber(String text) {
    return new TemplateError(
        Characters.quoted(text) + " is not a number that Go can read",
        "A template has no arithmetic, and text needs quotes.");
  }

  static long character(String literal) {
    String text = unescape(literal);
    if (text.codePointCount(0, text.length()) != 1) {
      throw new TemplateError("single quotes hold one character", "Put text in double quotes.");
    }
    int c = text.codePointAt(0);
    return Utf8.isLooseByte(c) ? c & 0xff : c;
  }

  static String string(String literal) {
    return literal.startsWith("`")
        ? literal.substring(1, literal.length() - 1).replace("\r", "")
        : Utf8.rejoin(unescape(literal));
  }

  private static String unescape(String literal) {
    StringBuilder text = new StringBuilder();
    int at = 1;
    while (at < literal.length() - 1) {
      char c = literal.charAt(at++);
      if (c == '\\') {
        at = appendEscape(literal, at, text);
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  /** Reads what follows a backslash, and returns where it ends. */
  private static int appendEscape(String literal, int at, StringBuilder text) {
    char kind = literal.charAt(at);
    int named = "abfnrtv\\".indexOf(kind);
    if (named >= 0 || kind == literal.charAt(0)) {
      text.append(named < 0 ? kind : "\007\b\f\n\r\t\013\\".charAt(named));
      return at + 1;
    }
    int hexDigits = kind == 'x' ? 2 : kind == 'u' ? 4 : kind == 'U' ? 8 : 0;
    int from = hexDigits > 0 ? at + 1 : at;
    int to = from + (hexDigits > 0 ? hexDigits : 3);
    int radix = hexDigits > 0 ? 16 : 8;
    String digits = literal.substring(from, Math.min(to, literal.length()));
    boolean wellFormed = digits.chars().allMatch(c -> c < 0x80 && Character.digit(c, radix) >= 0);
    long value = wellFormed ? Long.parseLong(digits, radix) : Long.MAX_VALUE;
    if (hexDigits <= 2 && value <= 0xff) {
      text.append(Utf8.ofByte((int) value));
    } else if (hexDigits > 2
        && value <= Character.MAX_CODE_POINT
        && (value < 0xd800 || value > 0xdfff)) {
      text.appendCodePoint((int) value);
    } else {
      throw new TemplateError(
          "Go has no escape \\" + kind + " of this form",
          "Write \\\\ for a backslash, or use a `raw string`.");
    }
    return to;
  }
}
