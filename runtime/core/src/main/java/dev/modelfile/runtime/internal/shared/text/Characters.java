package dev.modelfile.runtime.internal.shared.text;

import java.util.Locale;

/** Classes of characters, the same on every JDK. */
public final class Characters {
  private static final int SHOWN_LENGTH = 80;

  private Characters() {}

  /** Whether Go counts the character as printable. */
  public static boolean isPrintable(int codePoint) {
    return codePoint < 0x7f ? codePoint >= ' ' : PrintableTable.contains(codePoint);
  }

  /** Whether Ollama removes the character from a Modelfile's values. */
  public static boolean isDropped(int codePoint) {
    return !isPrintable(codePoint) && codePoint != '\t' && !isLineBreak(codePoint);
  }

  public static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isSpaceOrTab(int c) {
    return c == ' ' || c == '\t';
  }

  /** Whether the character looks like a space or like nothing, as in text pasted from the web. */
  public static boolean isBlank(char c) {
    if (c < 0x85) {
      return isSpaceOrTab(c) || c == '\f' || c == 0x0b;
    }
    return c == 0x85 || c == 0x200b || c == 0x2060 || c == 0xfeff || Character.isSpaceChar(c);
  }

  /** Whether the character is an ASCII letter, digit or underscore. */
  public static boolean isWord(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_';
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Names a character for a message, such as {@code U+00A0 (no-break space)}. */
  public static String describe(int codePoint) {
    String code = String.format(Locale.ROOT, "U+%04X", codePoint);
    String name = Character.getName(codePoint);
    return name == null ? code : code + " (" + name.toLowerCase(Locale.ROOT) + ")";
  }

  /** Spells out whatever a terminal would obey or hide, line breaks included. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '\n' -> shown.append("\\n");
                case '\r' -> shown.append("\\r");
                case '\t' -> shown.append("\\t");
                default ->
                    shown.append(
                        isPrintable(c)
                            ? Character.toString(c)
                            : String.format(Locale.ROOT, "<U+%04X>", c));
              }
            });
    return shown.toString();
  }

  /** Quotes the start of a user's text for a message. */
  public static String quoted(String text) {
    boolean cut = text.length() > 2 * SHOWN_LENGTH;
    return "'"
        + (cut ? text.substring(0, text.offsetByCodePoints(0, SHOWN_LENGTH)) + "..." : text)
        + "'";
  }

  /** Returns the size of the text in UTF-8. */
  public static long utf8Length(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
      }
    }
    return bytes;
  }
}
