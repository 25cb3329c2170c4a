package dev.modelfile.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Puts users' text into Java source so that it stays the same text, under any compiler encoding.
 */
final class JavaText {
  /** A class file holds a string of 65,535 bytes at most, and javac one character less. */
  private static final int MAX_CONSTANT_BYTES = 65_534;

  private static final int MAX_LINES_SHOWN = 500;

  private JavaText() {}

  /**
   * Returns an expression for the text, which is a compile-time constant if a class file allows.
   */
  static CodeBlock literal(String text) {
    List<CodeBlock> chunks = new ArrayList<>();
    int start = 0;
    int bytes = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int size = c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
      if (bytes + size > MAX_CONSTANT_BYTES) {
        chunks.add(lines(text.substring(start, i)));
        start = i;
        bytes = 0;
      }
      bytes += size;
    }
    chunks.add(lines(text.substring(start)));
    return chunks.size() == 1
        ? chunks.get(0)
        : CodeBlock.of("$T.join(\"\",\n$>$>$L$<$<)", String.class, CodeBlock.join(chunks, ",\n"));
  }

  /** Gives each line a literal of its own, unless a compiler might choke on so many. */
  private static CodeBlock lines(String text) {
    boolean splits = text.chars().filter(c -> c == '\n').count() <= MAX_LINES_SHOWN;
    StringBuilder source = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\"\\\n\r\t".indexOf(c);
      if (named >= 0) {
        source.append('\\').append("\"\\nrt".charAt(named));
      } else {
        appendAscii(c, source);
      }
      if (c == '\n' && splits && i + 1 < text.length()) {
        source.append("\"\n+ \"");
      }
    }
    return CodeBlock.of("$>$>$L$<$<", source.append('"').toString());
  }

  /** Makes text safe inside a comment, and inert as Javadoc. */
  static String comment(String text) {
    StringBuilder safe = new StringBuilder();
    Characters.visible(text)
        .codePoints()
        .forEach(
            c ->
                safe.append(
                    c > '~' || "<>&@*\\{}".indexOf(c) >= 0
                        ? "&#" + c + ";"
                        : Character.toString(c)));
    return safe.toString();
  }

  /** Puts each Javadoc comment that has one line on one line, which JavaPoet cannot do. */
  static String withShortJavadoc(String source) {
    StringBuilder shorter = new StringBuilder(source.length());
    int done = 0;
    for (int open = source.indexOf("/**\n"); open >= 0; open = source.indexOf("/**\n", open + 1)) {
      int words = source.indexOf("* ", open + 3) + 1;
      int lineEnd = source.indexOf('\n', words);
      int nextStar = source.indexOf('*', lineEnd);
      if (source.startsWith("*/", nextStar)) {
        shorter.append(source, done, open + 3).append(source, words, lineEnd).append(' ');
        done = nextStar;
      }
    }
    return shorter.append(source, done, source.length()).toString();
  }

  /** Escapes what is left beyond ASCII in a whole source file, which is the user's identifiers. */
  static String ascii(String source) {
    if (source.chars().allMatch(c -> c <= '~')) {
      return source;
    }
    StringBuilder escaped = new StringBuilder();
    source
        .chars()
        .forEach(
            c -> {
              if (c == '\n') {
                escaped.append('\n');
              } else {
                appendAscii((char) c, escaped);
              }
            });
    return escaped.toString();
  }

  private static void appendAscii(char c, StringBuilder source) {
    if (c >= ' ' && c <= '~') {
      source.append(c);
    } else {
      source.append("\\u").append(HexFormat.of().toHexDigits(c));
    }
  }
}
