package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Truth;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.template.value.Utf8;
import java.util.List;

/** {@code eq}, {@code lt} and their kin. Go converts nothing, not even an integer to a float. */
public final class Comparisons {
  private Comparisons() {}

  static boolean equalsAny(Object[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      if (equal(arguments[0], arguments[i])) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // Messages are pointers in Go.
  public static boolean equal(Object a, Object b) {
    if (a instanceof String text && b instanceof String) {
      return text.equals(b);
    }
    Type left = Type.of(a);
    Type right = Type.of(b);
    if ((Truth.isNil(a) || Truth.isNil(b))
        && (left.shape() == right.shape() || a instanceof Nothing || b instanceof Nothing)) {
      return Truth.isNil(a) && Truth.isNil(b);
    }
    requireEquatable(left, right);
    if (left.isInteger() || left == Type.FLOAT) {
      return order(a, b) == 0;
    }
    return left.shape() == Type.Shape.SCALAR ? a.equals(b) : a == b;
  }

  static int order(Object a, Object b) {
    if (a instanceof Long left && b instanceof Long right) {
      return Long.compare(left, right);
    }
    orderType(Type.of(a), Type.of(b));
    if (a instanceof String text) {
      return Utf8.compare(text, (String) b);
    }
    // Adding zero makes -0.0 equal to 0.0.
    return a instanceof Double number
        ? Double.compare(number + 0.0, (Double) b + 0.0)
        : Long.compare(((Number) a).longValue(), ((Number) b).longValue());
  }

  static Type equalityType(List<Type> arguments) {
    arguments.stream().skip(1).forEach(other -> requireEquatable(arguments.get(0), other));
    return Type.BOOL;
  }

  private static void requireEquatable(Type left, Type right) {
    if (left == Type.ANY || right == Type.ANY || left == Type.NOTHING || right == Type.NOTHING) {
      return;
    }
    boolean hasEquality =
        left.shape() == Type.Shape.SCALAR || left == Type.MESSAGE || left == Type.NESTED_PROPERTIES;
    if (!hasEquality || !areAlike(left, right)) {
      throw cannotCompare(left, right);
    }
  }

  static Type orderType(Type left, Type right) {
    if (!hasOrder(left)
        || !hasOrder(right)
        || (left != Type.ANY && right != Type.ANY && !areAlike(left, right))) {
      throw cannotCompare(left, right);
    }
    return Type.BOOL;
  }

  private static boolean hasOrder(Type type) {
    return type.isInteger() || type == Type.FLOAT || type == Type.STRING || type == Type.ANY;
  }

  private static boolean areAlike(Type left, Type right) {
    return left == right || (left.isInteger() && right.isInteger());
  }

  private static TemplateError cannotCompare(Type left, Type right) {
    String fix =
        left == Type.PROPERTY_TYPE || right == Type.PROPERTY_TYPE
            ? "A property's Type is a list. Compare its .String."
            : "Compare text with text, an integer with an integer, or a float with a float.";
    return new TemplateError("cannot compare " + left.noun() + " with " + right.noun(), fix);
  }
}
