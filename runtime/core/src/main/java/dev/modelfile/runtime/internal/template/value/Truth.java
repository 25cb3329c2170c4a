package dev.modelfile.runtime.internal.template.value;

/** Go's rules for what counts as true, and as nil. */
public final class Truth {
  private Truth() {}

  public static boolean of(Object value) {
    if (value instanceof Boolean bool) {
      return bool;
    } else if (value instanceof String text) {
      return !text.isEmpty();
    } else if (value instanceof Seq list) {
      return list.size() > 0;
    } else if (value instanceof Dict map) {
      return map.type().shape() == Type.Shape.MAP ? map.size() > 0 : !isNil(map);
    } else if (value instanceof Number number) {
      return number.doubleValue() != 0;
    } else if (value instanceof Complex number) {
      return number.real() != 0 || number.imaginary() != 0;
    }
    return value instanceof Struct;
  }

  public static boolean isNil(Object value) {
    return value instanceof Nothing
        || (value instanceof Seq list && list.isNil())
        || (value instanceof Dict map && map.isNil() && map.type() != Type.PROPERTY_ITERATOR);
  }
}
