package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Dict;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.Seq;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.template.value.Utf8;
import java.util.List;

/** {@code len}, {@code index} and {@code slice}. On text, all three count bytes. */
final class Sequences {
  private Sequences() {}

  static long length(Object value) {
    if (value instanceof Seq list) {
      return list.size();
    }
    lengthType(Type.of(value));
    return value instanceof String text ? Utf8.length(text) : ((Dict) value).size();
  }

  static Type lengthType(Type type) {
    if (!isSequence(type) && type.shape() != Type.Shape.MAP) {
      throw wrongOperand("len", type);
    }
    return Type.INT;
  }

  static Object index(Object[] arguments) {
    Object item = arguments[0];
    if (item instanceof Nothing) {
      throw wrongOperand("index", Type.NOTHING);
    }
    for (int i = 1; i < arguments.length; i++) {
      indexType(Type.of(item), Type.of(arguments[i]));
      if (item instanceof Dict map) {
        item = map.get((String) arguments[i]);
      } else {
        int at = bounded(arguments[i], length(item) - 1);
        item =
            item instanceof Seq list
                ? list.get(at)
                : (Object) (short) (Utf8.slice((String) item, at, at + 1L).charAt(0) & 0xff);
      }
    }
    return item;
  }

  static Type indexType(Type container, Type key) {
    if (container.shape() == Type.Shape.MAP) {
      if (key != Type.STRING && key != Type.ANY) {
        throw new TemplateError(
            "the key of a map is text, not " + key.noun(),
            "Put the key in quotes, or range over the map.");
      }
    } else if (!isSequence(container)) {
      throw wrongOperand("index", container);
    } else if (container != Type.ANY) {
      requirePosition(key);
    }
    return container.element();
  }

  static Object slice(Object[] arguments, Budget budget) {
    Object item = arguments[0];
    requireSliceable(Type.of(item), arguments.length);
    long length = length(item);
    long capacity = item instanceof Seq list ? list.capacity() : length;
    int max = arguments.length > 3 ? bounded(arguments[3], capacity) : (int) capacity;
    int to = arguments.length > 2 ? bounded(arguments[2], max) : (int) length;
    int from = arguments.length > 1 ? bounded(arguments[1], to) : 0;
    if (item instanceof Seq list) {
      return list.slice(from, to, max);
    }
    String part = Utf8.slice((String) item, from, to);
    if (Utf8.hasLooseBytes(part)) {
      budget.noteLooseBytes();
    }
    return part;
  }

  static Type sliceType(List<Type> arguments) {
    requireSliceable(arguments.get(0), arguments.size());
    arguments.stream().skip(1).forEach(Sequences::requirePosition);
    return arguments.get(0);
  }

  private static void requireSliceable(Type type, int argumentCount) {
    if (!isSequence(type)) {
      throw wrongOperand("slice", type);
    }
    if (type == Type.STRING && argumentCount > 3) {
      throw new TemplateError("slice takes at most two positions in text", "Remove the third.");
    }
  }

  private static boolean isSequence(Type type) {
    return type.shape() == Type.Shape.LIST || type == Type.STRING || type == Type.ANY;
  }

  private static void requirePosition(Type type) {
    if (!type.isInteger() && type != Type.ANY) {
      throw new TemplateError("a position is an integer, not " + type.noun(), "Count from 0.");
    }
  }

  private static int bounded(Object position, long highest) {
    requirePosition(Type.of(position));
    long value = ((Number) position).longValue();
    if (value < 0 || value > highest) {
      throw new TemplateError(
          "position " + value + " is out of range", "Test the length first, with len.");
    }
    return (int) value;
  }

  private static TemplateError wrongOperand(String function, Type type) {
    return new TemplateError(
        function + " cannot take " + type.noun(),
        type.shape() == Type.Shape.OPAQUE
            ? "Give it the .ToMap of that."
            : "Give it text, a list or a map.");
  }
}
