package dev.modelfile.runtime.internal.shared.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The fewest digits that read back as a given double: the value is {@code d.ddd} times ten to the
 * {@code exponent}. {@code Double.toString} picks other digits on JDK 17 than on later ones.
 */
public record Decimal(boolean negative, String digits, int exponent) {
  /** Nine digits tell any two floats apart. */
  private static final int FLOAT_DIGITS = 9;

  public static Decimal shortest(double value) {
    BigDecimal exact = new BigDecimal(Math.abs(value));
    for (int precision = 1; ; precision++) {
      BigDecimal rounded = exact.round(new MathContext(precision, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == Math.abs(value)) {
        return of(isNegative(value), rounded);
      }
    }
  }

  /**
   * Gives 0.1 for the 0.10000000149011612 that Java makes of {@code 0.1f}. Any other double stays.
   */
  public static double unwidened(double value) {
    if (!Double.isFinite(value) || (double) (float) value != value || value == 0) {
      return value;
    }
    for (int precision = 1; ; precision++) {
      BigDecimal rounded =
          new BigDecimal(value, new MathContext(precision, RoundingMode.HALF_EVEN));
      if ((float) rounded.doubleValue() == (float) value) {
        // A double of few digits, such as 16777216, was meant as it stands.
        return shortest(value).digits.length() > FLOAT_DIGITS ? rounded.doubleValue() : value;
      }
    }
  }

  /** Rounds to a number of significant digits. */
  public static Decimal rounded(double value, int precision) {
    return of(
        isNegative(value),
        new BigDecimal(Math.abs(value), new MathContext(precision, RoundingMode.HALF_EVEN)));
  }

  /**
   * Spells a double as Java, Go and a Modelfile all read it, such as {@code 0.7} or {@code 1.0}.
   */
  public static String literal(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    Decimal decimal = shortest(value);
    if (Math.abs(decimal.exponent) > 9) {
      return decimal.scientific();
    }
    String plain = decimal.plain();
    return plain.contains(".") ? plain : plain + ".0";
  }

  public static boolean isNegative(double value) {
    return Double.doubleToRawLongBits(value) < 0;
  }

  private static Decimal of(boolean negative, BigDecimal magnitude) {
    BigDecimal stripped = magnitude.stripTrailingZeros();
    return new Decimal(
        negative, stripped.unscaledValue().toString(), stripped.precision() - stripped.scale() - 1);
  }

  /** Returns a copy with zeros added up to this many digits. */
  public Decimal padded(int length) {
    return new Decimal(
        negative, digits + "0".repeat(Math.max(0, length - digits.length())), exponent);
  }

  /** Spells it with no exponent. */
  public String plain() {
    return sign()
        + new BigDecimal(new BigInteger(digits), digits.length() - 1 - exponent).toPlainString();
  }

  /** Spells it as {@code 1.5e+07}. */
  public String scientific() {
    String fraction = digits.length() > 1 ? "." + digits.substring(1) : "";
    int size = Math.abs(exponent);
    return sign()
        + digits.charAt(0)
        + fraction
        + (exponent < 0 ? "e-" : "e+")
        + (size < 10 ? "0" : "")
        + size;
  }

  private String sign() {
    return negative ? "-" : "";
  }
}
