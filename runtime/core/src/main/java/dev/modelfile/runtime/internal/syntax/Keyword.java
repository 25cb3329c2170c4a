package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The word that starts an instruction. */
public enum Keyword {
  FROM,
  SYSTEM,
  TEMPLATE,
  ADAPTER,
  DRAFT,
  LICENSE,
  RENDERER,
  PARSER,
  REQUIRES,
  PARAMETER,
  MESSAGE,
  CAPABILITY,
  /** Not a word: a run of comments and blank lines, kept so that it can be written back. */
  COMMENT;

  private static final List<Keyword> WORDS = List.copyOf(EnumSet.complementOf(EnumSet.of(COMMENT)));
  private static final List<Keyword> PLAIN =
      List.copyOf(EnumSet.complementOf(EnumSet.of(PARAMETER, MESSAGE, CAPABILITY, COMMENT)));

  private final String id = name().toLowerCase(Locale.ROOT);

  /** Returns the instructions that give a spec one text. The others add to a list or a map. */
  public static List<Keyword> plain() {
    return PLAIN;
  }

  /** Returns the plain instruction with this {@link #id}, if there is one. */
  public static @Nullable Keyword plainNamed(String id) {
    for (Keyword keyword : PLAIN) {
      if (keyword.id.equals(id)) {
        return keyword;
      }
    }
    return null;
  }

  public static List<String> names() {
    return WORDS.stream().map(Keyword::name).toList();
  }

  /** Returns the keyword that stands at an offset as a word of its own, in any letter case. */
  static @Nullable Keyword at(Source source, int offset) {
    int end = source.skipWord(offset);
    char next = source.peek(end);
    if (Characters.isBlank(next) || Characters.isLineBreak(next)) {
      for (Keyword keyword : WORDS) {
        int length = keyword.id.length();
        if (length == end - offset
            && source.text().regionMatches(true, offset, keyword.name(), 0, length)) {
          return keyword;
        }
      }
    }
    return null;
  }

  /**
   * Like {@link #at}, but only in capitals or in the style of a known instruction, since a line of
   * prose may well start with "From" or "System".
   */
  static @Nullable Keyword amongProse(Source source, int offset, int knownInstruction) {
    Keyword keyword = at(source, offset);
    if (keyword == null || source.text().startsWith(keyword.name(), offset)) {
      return keyword;
    }
    for (int i = 0; i < 2; i++) {
      if (Character.isUpperCase(source.peek(offset + i))
          != Character.isUpperCase(source.peek(knownInstruction + i))) {
        return null;
      }
    }
    return keyword;
  }

  /** Returns the keyword in lower case, which is also its annotation attribute. */
  public String id() {
    return id;
  }

  /** Whether a parameter name or a role comes before the value. */
  public boolean takesName() {
    return this == PARAMETER || this == MESSAGE;
  }

  /** Whether the value is free text, in which {@code #} means nothing. */
  public boolean isProse() {
    return this == SYSTEM || this == TEMPLATE || this == LICENSE || this == MESSAGE;
  }

  public boolean isPath() {
    return this == FROM || this == ADAPTER || this == DRAFT;
  }
}
