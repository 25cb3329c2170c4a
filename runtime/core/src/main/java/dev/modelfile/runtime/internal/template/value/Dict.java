package dev.modelfile.runtime.internal.template.value;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A Go map, with its keys in the order that a template sees them. */
public final class Dict {
  private static final String[] NO_KEYS = {};
  private static final int SCANNED_SIZE = 8;

  private final Type type;
  private final String[] keys;
  private final Object[] values;

  Dict(Type type, String[] keys, Object[] values) {
    this.type = type;
    this.keys = keys;
    this.values = values;
  }

  static Dict nil(Type type) {
    return new Dict(type, NO_KEYS, NO_KEYS);
  }

  public Type type() {
    return type;
  }

  public int size() {
    return keys.length;
  }

  public String key(int index) {
    return keys[index];
  }

  public Object value(int index) {
    return values[index];
  }

  /** Returns the value, or the zero value of the map's elements. */
  public Object get(String key) {
    if (keys.length <= SCANNED_SIZE) {
      for (int i = 0; i < keys.length; i++) {
        if (keys[i].equals(key)) {
          return values[i];
        }
      }
    } else {
      int found = Arrays.binarySearch(keys, key, Utf8::compare);
      if (found >= 0) {
        return values[found];
      }
    }
    return type.element() == Type.PROPERTY ? ToolValues.EMPTY_PROPERTY : Nothing.NIL;
  }

  boolean isNil() {
    return keys == NO_KEYS;
  }

  Dict as(Type other) {
    return new Dict(other, keys, values);
  }

  Dict sortedAs(Type other) {
    if (isNil()) {
      return nil(other);
    }
    List<Integer> order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparing(this::key, Utf8::compare))
            .toList();
    return new Dict(
        other,
        order.stream().map(this::key).toArray(String[]::new),
        order.stream().map(this::value).toArray());
  }
}
