package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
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

  private final StringBuilder text = new StringBuilder("lock-format " + Lock.FORMAT + "\n");

  private LockWriter() {}

  /**
   * Writes a whole lock. Each letter has a line of its own before its entries, even if it has none:
   * git can merge two additions only if a line stands between them.
   */
  public static String write(Collection<Base> entries) {
    Map<String, Base> sorted = new TreeMap<>();
    for (Base entry : entries) {
      sorted.put(ModelNames.key(entry.facts().name()), entry);
    }
    LockWriter writer = new LockWriter();
    char letter = 'a';
    for (Map.Entry<String, Base> entry : sorted.entrySet()) {
      letter = writer.letters(letter, entry.getKey().charAt(0));
      writer.model(entry.getValue());
    }
    writer.letters(letter, 'z');
    return ADVICE + writer.text.append("end\n");
  }

  /** Writes the lines of the letters up to one, and returns the next letter. */
  private char letters(char first, char last) {
    char letter = first;
    for (; letter <= last && letter <= 'z'; letter++) {
      text.append("# ").append(letter).append('\n');
    }
    return letter;
  }

  /** Returns a lock with one base, for a generated class to carry. */
  public static String entryOf(Base entry) {
    LockWriter writer = new LockWriter();
    writer.model(entry);
    return writer.text.append("end\n").toString();
  }

  private void model(Base entry) {
    BaseModel base = entry.facts();
    text.append("model ").append(quoted(ModelNames.key(base.name()))).append('\n');
    bare("ollama", entry.seenOn());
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
    for (Map.Entry<String, Object> recommended : base.samplingDefaults().entrySet()) {
      parameter("default " + quoted(recommended.getKey()), recommended.getValue());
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
