package dev.modelfile;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes immutable copies of plain Java values that stand for JSON. */
final class JsonValues {
  private static final int MAX_DEPTH = 200;

  private JsonValues() {}

  static Map<String, @Nullable Object> copyOf(Map<String, ?> object) {
    return copyObject(object, 1);
  }

  private static Map<String, @Nullable Object> copyObject(Map<?, ?> object, int depth) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    for (Map.Entry<?, ?> member : object.entrySet()) {
      if (!(member.getKey() instanceof String key)) {
        throw new IllegalArgumentException("A JSON key must be a String, not " + member.getKey());
      }
      copy.put(key, copy(member.getValue(), depth));
    }
    return Collections.unmodifiableMap(copy);
  }

  private static @Nullable Object copy(@Nullable Object value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("JSON may nest at most " + MAX_DEPTH + " levels");
    }
    if (value == null || value instanceof String || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Number number) {
      // By way of its text, so that 0.1f is 0.1, as it would be in a request.
      double read = Double.parseDouble(number.toString());
      if (!Double.isFinite(read)) {
        throw new IllegalArgumentException("JSON cannot hold the number " + number);
      }
      return read;
    }
    if (value instanceof Map<?, ?> object) {
      return copyObject(object, depth + 1);
    }
    if (value instanceof Collection<?> elements) {
      return elements.stream().map(element -> copy(element, depth + 1)).toList();
    }
    throw new IllegalArgumentException(
        "JSON cannot hold a "
            + value.getClass().getName()
            + "; use a String, Number, Boolean, List, Map or null");
  }
}
