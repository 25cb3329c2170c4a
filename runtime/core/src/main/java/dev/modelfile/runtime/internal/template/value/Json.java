package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.shared.text.Decimal;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values as Go's JSON encoder does. */
public final class Json {
  private static final @Nullable String[] ASCII_ESCAPES = asciiEscapes();

  private static final int MAX_PENDING = 4096;

  private final Output out;

  /** JSON is mostly single characters, which cost far less here than as pieces of the output. */
  private final StringBuilder pending;

  private Json(Output out, int expectedChars) {
    this.pending = new StringBuilder(expectedChars);
    this.out = out;
  }

  public static String of(Object value, Budget budget) {
    Type type = Type.of(value);
    if (type == Type.COMPLEX || type == Type.PROPERTY_ITERATOR) {
      // The encoder refuses these, and Ollama ignores its error.
      return "";
    }
    Output out = new Output(budget, 1);
    Json json = new Json(out, type == Type.TOOLS ? 512 : 64);
    json.write(value);
    json.flush();
    return out.finish();
  }

  private void flush() {
    out.add(pending.toString());
    pending.setLength(0);
  }

  private void write(Object value) {
    if (pending.length() > MAX_PENDING) {
      flush();
    }
    if (value instanceof String text) {
      writeText(text);
    } else if (value instanceof Struct struct) {
      writeStruct(struct);
    } else if (Truth.isNil(value)) {
      pending.append("null");
    } else if (value instanceof Seq list) {
      writeList(list);
    } else if (value instanceof Dict map) {
      writeMap(map);
    } else {
      pending.append(value instanceof Double number ? number(number) : value.toString());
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
        pending.append(first ? '{' : ',').append(member.jsonKey());
        write(value);
        first = false;
      }
    }
    if (first) {
      pending.append('{');
    }
    pending.append('}');
  }

  private void writeList(Seq list) {
    if (list.type() == Type.PROPERTY_TYPE && list.size() == 1) {
      write(list.get(0));
      return;
    }
    pending.append('[');
    for (int i = 0; i < list.size(); i++) {
      if (i > 0) {
        pending.append(',');
      }
      write(list.get(i));
    }
    pending.append(']');
  }

  private void writeMap(Dict map) {
    pending.append('{');
    for (int i = 0; i < map.size(); i++) {
      if (i > 0) {
        pending.append(',');
      }
      writeText(map.key(i));
      pending.append(':');
      write(map.value(i));
    }
    pending.append('}');
  }

  private void writeText(String text) {
    pending.append('"');
    if (text.length() <= MAX_PENDING && needsNoEscape(text)) {
      pending.append(text);
    } else {
      flush();
      out.addEscaped(text, Json::escapeOf);
    }
    pending.append('"');
  }

  private static boolean needsNoEscape(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (escapeOf(text.charAt(i)) != null) {
        return false;
      }
    }
    return true;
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
