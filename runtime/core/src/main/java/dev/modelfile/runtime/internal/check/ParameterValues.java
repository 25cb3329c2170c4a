package dev.modelfile.runtime.internal.check;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.text.GoNumbers;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's text as its type, the way Ollama does. */
public final class ParameterValues {
  private static final int LONGEST_NUMBER = 2000;

  /** Compiled only for a value that is not a plain number. */
  private static final class Slips {
    static final Pattern EXPONENT_FORM = Pattern.compile("-?\\d(\\.\\d{1,20})?[eE]\\+?\\d{1,2}");
    static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}([,._' ]\\d{3}){1,6}");
    static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d{0,20},\\d{1,20}");
  }

  private ParameterValues() {}

  /** Returns the value, or null if the text is not one of that type. */
  public static @Nullable Object read(Class<?> type, String text) {
    if (text.length() > LONGEST_NUMBER) {
      return null;
    } else if (type == Integer.class) {
      Long value = integer(text);
      return value != null && value.longValue() == value.intValue() ? value.intValue() : null;
    } else if (type == Long.class) {
      return integer(text);
    } else if (type == Float.class) {
      return read(Double.class, text) instanceof Double value ? value.floatValue() : null;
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
  public static Object guess(String text) {
    for (Class<?> type : List.of(Integer.class, Double.class, Boolean.class)) {
      Object value = read(type, text);
      if (value != null) {
        return value;
      }
    }
    return text;
  }

  private static @Nullable Long integer(String text) {
    try {
      return GoNumbers.isInteger(text) ? Long.valueOf(text) : null;
    } catch (NumberFormatException past64Bits) {
      return null;
    }
  }

  /** Spells out an integer that {@code ollama show} wrote as {@code 1.048576e+06}. */
  public static String portable(String name, String text) {
    Parameter<?> parameter = Parameter.named(name).orElse(null);
    if (parameter == null
        || parameter.type() != Integer.class
        || GoNumbers.isInteger(text)
        || !Slips.EXPONENT_FORM.matcher(text).matches()) {
      return text;
    }
    return new BigDecimal(text).stripTrailingZeros().toPlainString();
  }

  public static String noun(Class<?> type) {
    if (type == Integer.class || type == Long.class) {
      return type == Integer.class ? "a 32-bit integer" : "a 64-bit integer";
    }
    return type == Boolean.class ? "true or false" : "a finite 32-bit float";
  }

  /** Returns what to write for a text that is not of a type, and that stands in a span. */
  public static Advice adviceFor(Class<?> type, String text, Span span) {
    if (type == Double.class && Slips.DECIMAL_COMMA.matcher(text).matches()) {
      String mended = text.replace(',', '.');
      return Advice.safe("Use a decimal point, not a comma: " + mended + ".", span, mended);
    }
    if (type == Integer.class && Slips.THOUSANDS.matcher(text).matches()) {
      String mended = text.replaceAll("[^-\\d]", "");
      String words = "Leave out the separators: " + mended + ".";
      // 4.096 may be four thousand, or four.
      return text.contains(".")
          ? Advice.unsafe(words, span, mended)
          : Advice.safe(words, span, mended);
    }
    return Advice.of(fixFor(type, text));
  }

  private static String fixFor(Class<?> type, String text) {
    if (type == Integer.class && GoNumbers.isInteger(text)) {
      return "Keep it between " + Integer.MIN_VALUE + " and " + Integer.MAX_VALUE + ".";
    }
    return TextCheck.oddCharacter(text)
        .orElse(
            type == Boolean.class
                ? "Write true or false."
                : type == Integer.class || type == Long.class
                    ? "Write digits alone, such as 40."
                    : "Write a plain number, such as 0.7.");
  }
}
