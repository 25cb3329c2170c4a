package dev.modelfile.runtime.internal.template.value;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints values as Go's fmt package does. */
public final class Printer {
  private Printer() {}

  /** Prints the result of an action. */
  public static void printAction(Object value, Output out) {
    if (value instanceof Nothing) {
      out.add("<no value>");
    } else {
      print(value, Verb.DEFAULT, out);
    }
  }

  /** Prints an argument of print or printf, which shows that a message is a pointer. */
  public static void printArgument(Object value, Verb verb, Output out) {
    if (value instanceof Nothing) {
      out.add(verb.letter() == 'v' ? verb.pad("<nil>") : "%!" + verb.letter() + "(<nil>)");
    } else {
      print(value, verb, Type.of(value) == Type.MESSAGE ? out.add("&") : out);
    }
  }

  private static void print(Object value, Verb verb, Output out) {
    Type type = Type.of(value);
    if (type == Type.NOTHING
        || (type == Type.NESTED_PROPERTIES && Truth.isNil(value) && verb.letter() == 'v')) {
      out.add(type == Type.NOTHING ? "<nil>" : verb.pad("<nil>"));
    } else if (type.shape() == Type.Shape.SCALAR) {
      out.add(verb.format(value, out.budget()));
    } else if (type.printsItself() && verb.takesText()) {
      out.add(verb.format(ownText(value, out.budget()), out.budget()));
    } else if (value instanceof Struct struct) {
      printStruct(struct, verb, out);
    } else if (value instanceof Seq list) {
      printList(list, verb, out);
    } else {
      type.requirePrintable();
      printMap((Dict) value, verb, out);
    }
  }

  /** Returns what a value's {@code String} method gives. */
  static String ownText(Object value, Budget budget) {
    if (value instanceof Seq names && names.type() == Type.PROPERTY_TYPE) {
      String all =
          IntStream.range(0, names.size())
              .mapToObj(i -> (String) names.get(i))
              .collect(Collectors.joining(" "));
      return names.size() > 1 ? "[" + all + "]" : all;
    }
    return value instanceof Dict map && map.isNil() ? "{}" : Json.of(value, budget);
  }

  private static void printStruct(Struct struct, Verb verb, Output out) {
    List<Member> members = Member.of(struct.type());
    for (int slot = 0; slot < members.size(); slot++) {
      out.add(slot == 0 ? "{" : " ");
      if (verb.namesFields()) {
        out.add(members.get(slot).name()).add(":");
      }
      print(struct.get(slot), verb, out);
    }
    out.add("}");
  }

  private static void printList(Seq list, Verb verb, Output out) {
    for (int i = 0; i < list.size(); i++) {
      list.type().requirePrintable();
      print(list.get(i), verb, out.add(i == 0 ? "[" : " "));
    }
    out.add(list.size() == 0 ? "[]" : "]");
  }

  private static void printMap(Dict map, Verb verb, Output out) {
    out.add("map[");
    for (int i = 0; i < map.size(); i++) {
      print(map.key(i), verb, i == 0 ? out : out.add(" "));
      print(map.value(i), verb, out.add(":"));
    }
    out.add("]");
  }
}
