package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.text.Decimal;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values as Go's JSON encoder does. */
public final class Json {
  private static final @Nullable String[] ASCII_ESCAPES = asciiEscapes();

  private final Output out;

  private Json(Output out) {
    this.out = out;
  }

  public static String of(Object value, Budget budget) {
    Type type = Type.of(value);
    if (type == Type.COMPLEX || type == Type.PROPERTY_ITERATOR) {
      // The encoder refuses these, and Ollama ignores its error.
      return "";
    }
    Output out = new Output(budget, type == Type.TOOLS ? 128 : 32);
    new Json(out).write(value);
    return out.finish();
  }

  private void write(Object value) {
    if (value instanceof String text) {
      writeText(text);
    } else if (value instanceof Struct struct) {
      writeStruct(struct);
    } else if (Truth.isNil(value)) {
      out.add("null");
    } else if (value instanceof Seq list) {
      writeList(list);
    } else if (value instanceof Dict map) {
      writeMap(map);
    } else {
      out.add(value instanceof Double number ? number(number) : value.toString());
    }
  }

  private void writeStruct(Struct struct) {
    List<Member> members = Member.of(struct.type());
    boolean first = true;
    for (int slot = 0; slot < members.size(); slot++) {
      Member member = members.get(slot);
      Object value = struct.get(slot);
      boolean empty = member.type() == Type.ANY ? value instanceof Nothing : !Truth.of(value);
      if (!member.optional() || !empty) {
        out.add(first ? "{" : ",").add(member.jsonKey());
        write(value);
        first = false;
      }
    }
    out.add(first ? "{}" : "}");
  }

  private void writeList(Seq list) {
    if (list.type() == Type.PROPERTY_TYPE && list.size() == 1) {
      write(list.get(0));
      return;
    }
    for (int i = 0; i < list.size(); i++) {
      out.add(i == 0 ? "[" : ",");
      write(list.get(i));
    }
    out.add(list.size() == 0 ? "[]" : "]");
  }

  private void writeMap(Dict map) {
    for (int i = 0; i < map.size(); i++) {
      out.add(i == 0 ? "{" : ",");
      writeText(map.key(i));
      out.add(":");
      write(map.value(i));
    }
    out.add(map.size() == 0 ? "{}" : "}");
  }

  private void writeText(String text) {
    out.add("\"").addEscaped(text, Json::escapeOf).add("\"");
  }

  private static @Nullable String escapeOf(int c) {
    if (c < ASCII_ESCAPES.length) {
      return ASCII_ESCAPES[c];
    }
    return c == 0x2028 || c == 0x2029
        ? unicodeEscape(c)
        : Utf8.isLooseByte(c) ? unicodeEscape(0xfffd) : null;
  }

  private static @Nullable String[] asciiEscapes() {
    @Nullable String[] escapes = new String[0x80];
    for (int c = 0; c < escapes.length; c++) {
      int named = "\"\\\b\f\n\r\t".indexOf(c);
      if (named >= 0) {
        escapes[c] = "\\" + "\"\\bfnrt".charAt(named);
      } else if (c < ' ' || c == '<' || c == '>' || c == '&') {
        escapes[c] = unicodeEscape(c);
      }
    }
    return escapes;
  }

  private static String unicodeEscape(int c) {
    return "\\u" + HexFormat.of().toHexDigits((char) c);
  }

  private static String number(double value) {
    Decimal decimal = Decimal.shortest(value);
    return decimal.exponent() < -6 || decimal.exponent() >= 21
        ? decimal.scientific().replace("e-0", "e-")
        : decimal.plain();
  }
}
