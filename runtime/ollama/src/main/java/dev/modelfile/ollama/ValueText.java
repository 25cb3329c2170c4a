package dev.modelfile.ollama;

import dev.modelfile.Parameter;
import java.util.List;
import java.util.regex.Pattern;

/** A server shows parameters as Go prints them, so that 1048576 may be {@code 1.048576e+06}. */
final class ParameterText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private ParameterText() {}

  /** Returns the stops as they are, and any other value as the number or boolean that it spells. */
  static Object typed(String name, List<?> values) {
    if (name.equals(Parameter.STOP.name())) {
      return values;
    }
    String text = values.get(0).toString();
    if (NUMBER.matcher(text).matches() && Float.isFinite(Float.parseFloat(text))) {
      double number = Double.parseDouble(text);
      boolean isFloat =
          Parameter.named(name).filter(known -> known.type() == Double.class).isPresent();
      // Ollama keeps floats at 32 bits, and -0 is 0.
      return isFloat || number != (int) number
          ? (Object) ((float) number + 0f)
          : (Object) (int) number;
    }
    return text.equals("true") || text.equals("false") ? (Object) text.equals("true") : text;
  }
}
