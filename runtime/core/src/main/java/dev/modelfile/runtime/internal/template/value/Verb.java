package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decimal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One directive of printf, such as {@code %-5.2f}, applied to a single value.
 *
 * @param precision -1 if none is given
 */
public record Verb(char letter, String flags, int width, int precision) {
  public static final Verb DEFAULT = new Verb('v', "", 0, -1);

  /** No double has a non-zero digit further from its point than this. */
  private static final int MAX_FRACTION_DIGITS = 1100;

  /** Returns Go's name for the type, as its complaints about a directive show it. */
  public static String goName(Type type) {
    return switch (type) {
      case STRING -> "string";
      case INT -> "int";
      case BYTE -> "uint8";
      case FLOAT -> "float64";
      case COMPLEX -> "complex128";
      case BOOL -> "bool";
      default ->
          throw new TemplateError(
              "printf has no directive for " + type.noun(), "Add %v to the format.");
    };
  }

  boolean takesText() {
    return "vsqxX".indexOf(letter) >= 0;
  }

  boolean namesFields() {
    return letter == 'v' && has('+');
  }

  String format(Object scalar, Budget budget) {
    if (scalar instanceof String text && takesText()) {
      return pad(formatText(text, budget));
    } else if (scalar instanceof Boolean && (letter == 'v' || letter == 't')) {
      return pad(scalar.toString());
    } else if (Type.of(scalar).isInteger() && "vdxXobcq".indexOf(letter) >= 0) {
      return formatInteger(((Number) scalar).longValue(), budget);
    } else if (scalar instanceof Double number && "vfFeEgGxXb".indexOf(letter) >= 0) {
      return formatFloat(number);
    } else if (scalar instanceof Complex number) {
      require(equals(DEFAULT), Type.COMPLEX);
      String imaginary = formatFloat(number.imaginary());
      return "("
          + formatFloat(number.real())
          + (imaginary.startsWith("-") ? "" : "+")
          + imaginary
          + "i)";
    }
    require(!has('#') && !has('+'), Type.of(scalar));
    return "%!"
        + letter
        + "("
        + goName(Type.of(scalar))
        + "="
        + new Verb('v', flags, width, precision).format(scalar, budget)
        + ")";
  }

  private String formatText(String text, Budget budget) {
    require(!has('#') || letter == 's', Type.STRING);
    if (letter == 'x' || letter == 'X') {
      require(!has(' '), Type.STRING);
      Output hex = new Output(budget);
      HexFormat digits = letter == 'x' ? HexFormat.of() : HexFormat.of().withUpperCase();
      text.codePoints()
          .flatMap(Utf8::bytesOf)
          .limit(precision < 0 ? Long.MAX_VALUE : precision)
          .forEach(b -> hex.add(digits.toHexDigits((byte) b)));
      return hex.finish();
    }
    boolean cut = precision >= 0 && precision < text.codePointCount(0, text.length());
    String kept = cut ? text.substring(0, text.offsetByCodePoints(0, precision)) : text;
    return letter == 'q' ? quote(kept, '"', budget) : kept;
  }

  private String quote(String text, char mark, Budget budget) {
    String marks = String.valueOf(mark);
    return new Output(budget)
        .add(marks)
        .addEscaped(text, c -> c == mark ? "\\" + mark : escapeOf(c))
        .add(marks)
        .finish();
  }

  private @Nullable String escapeOf(int c) {
    int named = "\\\007\b\f\n\r\t\013".indexOf(c);
    if (named >= 0) {
      return "\\" + "\\abfnrtv".charAt(named);
    }
    if (Characters.isPrintable(c) && (c < 0x80 || !has('+'))) {
      return null;
    }
    if (c < 0x80 || Utf8.isLooseByte(c)) {
      return "\\x" + HexFormat.of().toHexDigits((byte) c);
    }
    return c < 0x10000
        ? "\\u" + HexFormat.of().toHexDigits((char) c)
        : "\\U" + HexFormat.of().toHexDigits(c);
  }

  private String formatInteger(long value, Budget budget) {
    if (letter == 'c' || letter == 'q') {
      boolean valid =
          value >= 0 && value <= Character.MAX_CODE_POINT && (value < 0xd800 || value > 0xdfff);
      String character = Character.toString(valid ? (int) value : 0xfffd);
      return pad(letter == 'c' ? character : quote(character, '\'', budget));
    }
    require(!has('#') || letter == 'x' || letter == 'X', Type.INT);
    if (precision == 0 && value == 0) {
      return " ".repeat(width);
    }
    int radix =
        switch (letter) {
          case 'x', 'X' -> 16;
          case 'o' -> 8;
          case 'b' -> 2;
          default -> 10;
        };
    String sign = sign(value < 0);
    String digits = Long.toUnsignedString(value < 0 ? -value : value, radix);
    int least = precision >= 0 ? precision : padsWithZeros() ? width - sign.length() : 0;
    return padWith(" ", inCase(sign + (has('#') ? "0x" : "") + fill("0", least, digits) + digits));
  }

  private String formatFloat(double value) {
    require(!has('#') && "xXb".indexOf(letter) < 0, Type.FLOAT);
    double size = Math.abs(value);
    int places = precision < 0 ? 6 : precision;
    String digits =
        inCase(
            switch (letter) {
              case 'f', 'F' -> fixed(size, places);
              case 'e', 'E' -> Decimal.rounded(size, places + 1).padded(places + 1).scientific();
              default -> compact(size, Math.max(places, 1));
            });
    String sign = sign(Decimal.isNegative(value));
    return padsWithZeros()
        ? sign + fill("0", width - sign.length(), digits) + digits
        : pad(sign + digits);
  }

  private static String fixed(double size, int places) {
    int exact = Math.min(places, MAX_FRACTION_DIGITS);
    return new BigDecimal(size).setScale(exact, RoundingMode.HALF_EVEN).toPlainString()
        + "0".repeat(places - exact);
  }

  private String compact(double size, int plainDigits) {
    Decimal decimal = precision < 0 ? Decimal.shortest(size) : Decimal.rounded(size, plainDigits);
    return decimal.exponent() < -4 || decimal.exponent() >= plainDigits
        ? decimal.scientific()
        : decimal.plain();
  }

  private String sign(boolean negative) {
    return negative ? "-" : has('+') && letter != 'v' ? "+" : has(' ') ? " " : "";
  }

  private String inCase(String digits) {
    return Character.isUpperCase(letter) ? digits.toUpperCase(Locale.ROOT) : digits;
  }

  String pad(String text) {
    return padWith(padsWithZeros() ? "0" : " ", text);
  }

  private String padWith(String filler, String text) {
    if (width == 0) {
      return text;
    }
    return has('-') ? text + fill(filler, width, text) : fill(filler, width, text) + text;
  }

  private static String fill(String filler, int width, String text) {
    return filler.repeat(Math.max(0, width - text.codePointCount(0, text.length())));
  }

  private boolean padsWithZeros() {
    return has('0') && !has('-');
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private void require(boolean supported, Type type) {
    if (!supported) {
      throw new TemplateError(
          "printf directive %" + flags + letter + " is not supported for " + type.noun(),
          "Use %v.");
    }
  }
}
