package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.GoNumbers;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a lock whole, or not at all. */
public final class LockReader {
  static final List<String> CONFLICT_MARKS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
  private static final String END = "end";
  private static final int LONGEST_NUMBER = 40;

  private final Source source;
  private final LockLine line;

  private LockReader(Source source) {
    this.source = source;
    this.line = new LockLine(source);
  }

  /** Like {@link #read(String, InputStream)}, from a file. */
  public static Lock read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /**
   * Reads a stream, and no more of it than one byte past the limit.
   *
   * @throws InvalidLock if it is not a whole lock
   */
  public static Lock read(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Limits.LOCK_BYTES + 1);
    if (bytes.length > Limits.LOCK_BYTES) {
      throw InvalidLock.damaged(
          Source.exact(name, "").span(0, 0),
          "is larger than the " + (Limits.LOCK_BYTES >> 20) + " MB that a lock may have");
    }
    return read(Decoder.decode(name, bytes));
  }

  /**
   * Reads text.
   *
   * @throws InvalidLock if it is not a whole lock
   */
  public static Lock read(Source source) {
    return new LockReader(source).read();
  }

  private Lock read() {
    refuseConflictMarks();
    boolean isFormatOne = readFormat() == 1;
    refuseDamagedText();
    // Format 1 has one version, at the top. Format 2 has one in each entry.
    if (isFormatOne && !nextKey().equals("ollama")) {
      throw line.damaged("does not name the server's version here");
    }
    OllamaVersion ofAll = isFormatOne ? version() : null;
    OllamaVersion newest = ofAll;
    Map<String, Base> entries = new TreeMap<>();
    String key = nextKey();
    while (key.equals("model")) {
      String name = ModelNames.key(line.quoted());
      if (entries.containsKey(name)) {
        throw line.damaged("has this model twice");
      }
      Entry entry = new Entry(name, ofAll);
      for (key = nextKey(); !key.equals("model") && !key.equals(END); key = nextKey()) {
        entry.read(key);
      }
      Base base = entry.build();
      entries.put(name, base);
      newest = newest == null || base.seenOn().isNewerThan(newest) ? base.seenOn() : newest;
    }
    if (!key.equals(END) || line.next()) {
      throw line.damaged("has a line that belongs to no model");
    }
    return new Lock(Collections.unmodifiableMap(entries), newest);
  }

  private OllamaVersion version() {
    OllamaVersion version = OllamaVersion.parse(line.word());
    if (version == null) {
      throw line.damaged("does not name the server's version here");
    }
    return version;
  }

  private void refuseConflictMarks() {
    for (int start = 0; start < source.text().length(); start = source.lineEnd(start) + 1) {
      for (String mark : CONFLICT_MARKS) {
        if (source.text().startsWith(mark, start)) {
          throw InvalidLock.damaged(
              source.span(start, start + mark.length()), "holds merge conflict marks");
        }
      }
    }
  }

  private int readFormat() {
    String format = nextKey().equals("lock-format") ? line.word() : "";
    if (format.equals("1") || format.equals("2")) {
      return Integer.parseInt(format);
    }
    if (GoNumbers.isInteger(format)
        && format.length() < LONGEST_NUMBER
        && Double.parseDouble(format) > Lock.FORMAT) {
      throw InvalidLock.laterFormat(line.span(), format);
    }
    throw line.damaged("does not start with 'lock-format " + Lock.FORMAT + "'");
  }

  /** Names the cause, before a line that it spoils is blamed for something else. */
  private void refuseDamagedText() {
    String text = source.text().stripTrailing();
    boolean hasEnd = text.contains("\n" + END) || text.contains("\r" + END);
    if (!hasEnd) {
      throw cutShort();
    }
    Source.BadBytes bad = source.badBytes().orElse(null);
    if (bad != null) {
      int first = bad.offsets().nextSetBit(0);
      throw InvalidLock.damaged(source.span(first, first + 1), "is " + bad.diagnosis());
    }
  }

  private String nextKey() {
    if (!line.next()) {
      throw cutShort();
    }
    return line.word();
  }

  private InvalidLock cutShort() {
    int end = source.text().stripTrailing().length();
    return InvalidLock.damaged(source.span(end, end), "is cut short");
  }

  /** The facts of one model, as they are read. */
  private final class Entry {
    private final BaseModel.Builder base;
    private final List<String> capabilities = new ArrayList<>();
    private final List<String> stops = new ArrayList<>();
    private final List<Message> messages = new ArrayList<>();
    private final List<String> endTokens = new ArrayList<>();
    private final List<String> specialTokens = new ArrayList<>();

    private final Map<String, Object> defaults = new TreeMap<>();
    private final Span start = line.span();
    private @Nullable OllamaVersion seenOn;

    Entry(String name, @Nullable OllamaVersion seenOn) {
      this.seenOn = seenOn;
      this.base = BaseModel.builder(name);
    }

    void read(String key) {
      switch (key) {
        case "ollama" -> seenOn = version();
        case "default" -> readDefault(line.quoted());
        case "digest" -> base.digest(line.text());
        case "format" -> base.format(line.text());
        case "architecture" -> base.architecture(line.text());
        case "context-length" -> base.contextLength(count());
        case "capability" -> capabilities.add(line.text());
        case "renderer" -> base.renderer(line.text());
        case "parser" -> base.parser(line.text());
        case "parameter" -> readParameter(line.quoted());
        case "system" -> base.system(line.text());
        case "message" -> messages.add(Message.of(role(line.quoted()), line.text()));
        case "template" -> base.template(line.text());
        case "jinja" -> base.chatTemplate(line.text());
        case "added-bos" -> base.addedBos(line.text());
        case "end-token" -> endTokens.add(line.text());
        case "special-token" -> specialTokens.add(line.text());
        default -> throw line.damaged("has the unknown fact " + Characters.quoted(key));
      }
    }

    private void readParameter(String name) {
      if (name.equals(Parameter.STOP.name())) {
        stops.add(line.text());
        return;
      }
      Object value = line.isAtQuote() ? line.text() : numberOrBoolean();
      try {
        base.parameter(name, value);
      } catch (IllegalArgumentException wrongType) {
        throw line.damaged("has a value that this parameter cannot take");
      }
    }

    private void readDefault(String name) {
      defaults.put(name, numberOrBoolean());
      try {
        base.samplingDefaults(defaults);
      } catch (IllegalArgumentException wrongType) {
        throw line.damaged("has a value that this parameter cannot take");
      }
    }

    private int count() {
      if (numberOrBoolean() instanceof Integer count && count > 0) {
        return count;
      }
      throw line.damaged("lacks a positive integer on this line");
    }

    private Object numberOrBoolean() {
      String word = line.word();
      if (word.equals("true") || word.equals("false")) {
        return word.equals("true");
      }
      double number =
          word.length() > LONGEST_NUMBER
              ? Double.NaN
              : GoNumbers.parseFloat(word).orElse(Double.NaN);
      if (!Double.isFinite(number)) {
        throw line.damaged("lacks a number on this line");
      }
      return GoNumbers.isInteger(word) && number == (int) number
          ? (Object) (int) number
          : (Object) number;
    }

    private Role role(String id) {
      for (Role role : Role.values()) {
        if (role.id().equals(id)) {
          return role;
        }
      }
      throw line.damaged("has the unknown role " + Characters.quoted(id));
    }

    Base build() {
      if (seenOn == null) {
        throw InvalidLock.damaged(start, "does not name the server that described this model");
      }
      BaseModel facts =
          base.capabilities(capabilities)
              .parameter(Parameter.STOP.name(), stops)
              .messages(messages)
              .endTokens(endTokens)
              .specialTokens(specialTokens)
              .build();
      return Base.of(facts, seenOn);
    }
  }
}
