package dev.modelfile.runtime;

import dev.modelfile.runtime.internal.check.ParameterValues;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import java.util.List;
import java.util.Map;

/** Reads a parameter as the type that a program asks for by its class. */
final class ParameterCast {
  private static final Map<Class<?>, Class<?>> BOXES =
      Map.of(
          int.class,
          Integer.class,
          long.class,
          Long.class,
          float.class,
          Float.class,
          double.class,
          Double.class,
          boolean.class,
          Boolean.class);

  private ParameterCast() {}

  /** Returns the value that a line gave, as an instance of the type or of its box. */
  static Object cast(Instruction line, Object value, Class<?> wanted) {
    Class<?> type = BOXES.getOrDefault(wanted, wanted);
    if (type.isInstance(value)) {
      return value;
    }
    if (value instanceof List<?> stops && stops.size() > 1) {
      throw new IllegalArgumentException(
          "there are "
              + stops.size()
              + " stops, and a "
              + type.getSimpleName()
              + " holds one. Call get(Parameter.STOP) for them all.");
    }
    if (type == String.class) {
      return line.value();
    }
    if (!BOXES.containsValue(type)) {
      throw new IllegalArgumentException(
          "a parameter cannot be read as "
              + wanted.getName()
              + ". Ask for an Integer, Long, Float, Double, Boolean or String.");
    }
    String text = ParameterValues.portable(line.name(), line.value());
    Object read = ParameterValues.read(type, text);
    if (read == null) {
      String problem =
          "the program needs " + ParameterValues.noun(type) + " for '" + line.name() + "'";
      throw new ModelfileException(
          List.of(
              Diagnostics.error(
                  Code.INVALID_VALUE,
                  line.valueSpan(),
                  problem,
                  ParameterValues.adviceFor(type, line.value(), line.valueSpan()).words())));
    }
    return read;
  }
}
