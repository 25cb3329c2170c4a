package dev.modelfile.ollama.internal.wire;

import dev.modelfile.BaseModel;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Brings our values and a server's to one form. It shows parameters as Go prints them, so that
 * 1048576 may be {@code 1.048576e+06}.
 */
public final class ValueText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private ValueText() {}

  /** Takes values in the form of {@link ModelSpec#toMap()}. */
  public static Map<String, String> spell(Map<String, Object> values) {
    Map<String, String> texts = new TreeMap<>();
    values.forEach((name, value) -> texts.put(name, spell(name, value)));
    // The server shows the default template for a model that has none.
    texts.remove("template", BaseModel.NO_TEMPLATE);
    return texts;
  }

  private static String spell(String name, Object value) {
    if (value instanceof String text && Parameter.named(name).isEmpty()) {
      return text;
    }
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    Object typed = name.equals("messages") ? items : typed(name, items);
    return typed instanceof List ? Json.write(Json.of(typed)) : typed.toString();
  }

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
