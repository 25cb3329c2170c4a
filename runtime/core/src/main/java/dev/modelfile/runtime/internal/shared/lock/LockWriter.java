package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decimal;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Writes a lock: one fact a line, in a fixed order, so that the same bases give the same bytes. */
public final class LockWriter {
  private static final String ADVICE =
      "# What the base models were when 'modelfile lock' last ran. Commit it, and do not edit"
          + " it.\n";
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();

  private LockWriter(OllamaVersion ollama) {
    text.append("lock-format ").append(Lock.FORMAT).append("\nollama ").append(ollama).append('\n');
  }

  public static String write(OllamaVersion ollama, Collection<BaseModel> bases) {
    Map<String, BaseModel> sorted = new TreeMap<>();
    for (BaseModel base : bases) {
      sorted.put(ModelNames.key(base.name()), base);
    }
    LockWriter writer = new LockWriter(ollama);
    for (Map.Entry<String, BaseModel> entry : sorted.entrySet()) {
      writer.model(entry.getKey(), entry.getValue());
    }
    return ADVICE + writer.text.append("\nend\n");
  }

  /** Returns a lock with one base, for a generated class to carry. */
  public static String entryOf(OllamaVersion ollama, BaseModel base) {
    return write(ollama, List.of(base)).substring(ADVICE.length());
  }

  private void model(String key, BaseModel base) {
    text.append("\nmodel ").append(quoted(key)).append('\n');
    ifKnown("digest", base.digest());
    ifKnown("format", base.format());
    ifKnown("architecture", base.architecture());
    if (base.contextLength().isPresent()) {
      bare("context-length", base.contextLength().getAsInt());
    }
    each("capability", base.capabilities());
    ifKnown("renderer", base.renderer());
    ifKnown("parser", base.parser());
    for (Map.Entry<String, Object> parameter : base.parameters().entrySet()) {
      parameter("parameter " + quoted(parameter.getKey()), parameter.getValue());
    }
    ifKnown("system", base.system());
    for (Message message : base.messages()) {
      fact("message " + quoted(message.role().id()), message.content());
    }
    ifKnown("template", base.template());
    ifKnown("jinja", base.chatTemplate());
    ifKnown("added-bos", base.addedBos());
    each("end-token", base.endTokens());
    each("special-token", base.specialTokens());
  }

  private void parameter(String head, Object value) {
    if (value instanceof List<?> stops) {
      each(head, stops);
    } else if (value instanceof String given) {
      fact(head, given);
    } else {
      bare(head, value instanceof Double number ? Decimal.literal(number) : value);
    }
  }

  private void ifKnown(String head, Optional<String> value) {
    if (value.isPresent()) {
      fact(head, value.get());
    }
  }

  private void each(String head, Collection<?> values) {
    for (Object value : values) {
      fact(head, value.toString());
    }
  }

  private void bare(String head, Object value) {
    text.append(INDENT).append(head).append(' ').append(value).append('\n');
  }

  /** Gives each line of the value a line of its own, so that a diff shows the one that changed. */
  private void fact(String head, String value) {
    text.append(INDENT).append(head).append(' ');
    int start = 0;
    do {
      int lineBreak = value.indexOf('\n', start);
      int end = lineBreak < 0 ? value.length() : lineBreak + 1;
      text.append(start == 0 ? "" : INDENT + INDENT)
          .append(quoted(value.substring(start, end)))
          .append('\n');
      start = end;
    } while (start < value.length());
  }

  /** Escapes whatever a terminal would obey or an editor might change. */
  private static String quoted(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int at = 0; at < value.length(); at = value.offsetByCodePoints(at, 1)) {
      int c = value.codePointAt(at);
      int named = LockLine.ESCAPED.indexOf(c);
      if (named >= 0) {
        quoted.append('\\').append(LockLine.ESCAPE_LETTERS.charAt(named));
      } else if (Characters.isPrintable(c) && c != '\uFFFD') {
        quoted.appendCodePoint(c);
      } else {
        for (char unit : Character.toChars(c)) {
          quoted.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      }
    }
    return quoted.append('"').toString();
  }
}
