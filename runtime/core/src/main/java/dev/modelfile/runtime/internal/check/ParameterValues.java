package dev.modelfile.runtime.internal.check;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.text.GoNumbers;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's text as its type, the way Ollama does. */
final class ParameterValues {
  private static final int LONGEST_NUMBER = 2000;
  private static final Pattern EXPONENT_FORM =
      Pattern.compile("-?\\d(\\.\\d{1,20})?[eE]\\+?\\d{1,2}");
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}([,._' ]\\d{3}){1,6}");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d{0,20},\\d{1,20}");

  private ParameterValues() {}

  /** Returns the value, or null if the text is not one of that type. */
  static @Nullable Object read(Class<?> type, String text) {
    if (text.length() > LONGEST_NUMBER) {
      return null;
    } else if (type == Integer.class) {
      return integer(text);
    } else if (type == Double.class) {
      double value = GoNumbers.parseFloat(text).orElse(Double.NaN);
      return Float.isFinite((float) value) ? value : null;
    }
    return switch (text) {
      case "1", "t", "T", "true", "True", "TRUE" -> true;
      case "0", "f", "F", "false", "False", "FALSE" -> false;
      default -> null;
    };
  }

  /** Types a parameter that this library does not know, as the first that fits. */
  static Object guess(String text) {
    return Stream.of(Integer.class, Double.class, Boolean.class)
        .map(type -> read(type, text))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(text);
  }

  private static @Nullable Integer integer(String text) {
    try {
      return GoNumbers.isInteger(text) ? Integer.valueOf(text) : null;
    } catch (NumberFormatException past32Bits) {
      return null;
    }
  }

  /** Spells out an integer that {@code ollama show} wrote as {@code 1.048576e+06}. */
  static String portable(String name, String text) {
    boolean isInteger =
        Parameter.named(name).filter(parameter -> parameter.type() == Integer.class).isPresent();
    if (!isInteger || GoNumbers.isInteger(text) || !EXPONENT_FORM.matcher(text).matches()) {
      return text;
    }
    return new BigDecimal(text).stripTrailingZeros().toPlainString();
  }

  static String noun(Class<?> type) {
    return type == Integer.class
        ? "a 32-bit integer"
        : type == Double.class ? "a finite 32-bit float" : "true or false";
  }

  static String fixFor(Class<?> type, String text) {
    if (type == Double.class && DECIMAL_COMMA.matcher(text).matches()) {
      return "Use a decimal point, not a comma: " + text.replace(',', '.') + ".";
    }
    if (type == Integer.class && THOUSANDS.matcher(text).matches()) {
      return "Leave out the separators: " + text.replaceAll("[^-\\d]", "") + ".";
    }
    if (type == Integer.class && GoNumbers.isInteger(text)) {
      return "Keep it between " + Integer.MIN_VALUE + " and " + Integer.MAX_VALUE + ".";
    }
    return TextCheck.oddCharacter(text)
        .orElse(
            type == Integer.class
                ? "Write digits alone, such as 40."
                : type == Double.class
                    ? "Write a plain number, such as 0.7."
                    : "Write true or false.");
  }
}
