package dev.modelfile.runtime.internal.weights;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.GoNumbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;

/** Streams the leaves of a JSON document in constant memory. It forgives small faults of syntax. */
final class JsonWalk {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_VALUE_BYTES = 1 << 20;
  private static final int MAX_KEY_BYTES = 1 << 10;

  /** Takes each String, Long or other scalar, with the keys that lead to it. An index is "". */
  interface Visitor {
    void visit(List<String> path, Object value) throws IOException;
  }

  private final Bytes in;
  private final long end;
  private final Visitor visitor;
  private final List<String> path = new ArrayList<>();
  private final ByteArrayOutputStream token = new ByteArrayOutputStream();
  private int next;

  private JsonWalk(Bytes in, long end, Visitor visitor) {
    this.in = in;
    this.end = end;
    this.visitor = visitor;
  }

  /** Walks a file, if there is one. */
  static void file(Path file, Visitor visitor) throws IOException {
    if (Files.isRegularFile(file)) {
      try (Bytes in = new Bytes(file)) {
        boolean marked = in.text(Math.min(in.size(), 3), 3).equals("\uFEFF");
        in.seek(marked ? 3 : 0);
        upTo(in, in.size(), visitor);
      }
    }
  }

  static void upTo(Bytes in, long end, Visitor visitor) throws IOException {
    JsonWalk walk = new JsonWalk(in, end, visitor);
    walk.advance();
    if (walk.skipSpace() != '{' && walk.next != '[') {
      throw walk.malformed();
    }
    walk.value();
  }

  private void value() throws IOException {
    if (skipSpace() == '{' || next == '[') {
      container(next == '{');
    } else {
      visitor.visit(path, next == '"' ? string(MAX_VALUE_BYTES) : word());
    }
  }

  private void container(boolean hasKeys) throws IOException {
    if (path.size() >= MAX_DEPTH) {
      throw malformed();
    }
    char closer = hasKeys ? '}' : ']';
    advance();
    while (skipSpace() != closer) {
      path.add(hasKeys ? string(MAX_KEY_BYTES) : "");
      if (hasKeys) {
        expect(':');
      }
      value();
      path.remove(path.size() - 1);
      if (skipSpace() != closer) {
        expect(',');
      }
    }
    advance();
  }

  private String string(int maxKept) throws IOException {
    expect('"');
    StringBuilder text = new StringBuilder();
    token.reset();
    for (; next != '"'; advance()) {
      if (next < 0) {
        throw malformed();
      }
      boolean keep = text.length() + token.size() < maxKept;
      if (next == '\\') {
        char escaped = escape();
        if (keep) {
          text.append(token.toString(UTF_8)).append(escaped);
          token.reset();
        }
      } else if (keep) {
        token.write(next);
      }
    }
    advance();
    return text.append(token.toString(UTF_8)).toString();
  }

  private char escape() throws IOException {
    advance();
    if (next != 'u') {
      int named = "bfnrt".indexOf(next);
      return named < 0 ? (char) next : "\b\f\n\r\t".charAt(named);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      advance();
      if (!HexFormat.isHexDigit(next)) {
        throw malformed();
      }
      code = code << 4 | HexFormat.fromHexDigit(next);
    }
    return (char) code;
  }

  private Object word() throws IOException {
    token.reset();
    for (;
        token.size() < MAX_KEY_BYTES
            && (Characters.isWord(next) || next == '.' || next == '-' || next == '+');
        advance()) {
      token.write(next);
    }
    String word = token.toString(UTF_8);
    if (word.isEmpty()) {
      throw malformed();
    }
    if (!GoNumbers.isInteger(word)) {
      OptionalDouble fraction = GoNumbers.parseFloat(word);
      return fraction.isPresent()
          ? (Object) fraction.getAsDouble()
          : (Object) Boolean.parseBoolean(word);
    }
    BigInteger number = new BigInteger(word);
    return number.bitLength() < Long.SIZE ? number.longValue() : Long.MAX_VALUE;
  }

  private void expect(char wanted) throws IOException {
    if (skipSpace() != wanted) {
      throw malformed();
    }
    advance();
  }

  private int skipSpace() throws IOException {
    while (Characters.isSpaceOrTab(next) || Characters.isLineBreak(next)) {
      advance();
    }
    return next;
  }

  private void advance() throws IOException {
    next = in.position() < end ? in.u8() : -1;
  }

  private BadWeights malformed() {
    return BadWeights.damaged(in.file(), "its JSON breaks off at byte " + in.position());
  }
}
