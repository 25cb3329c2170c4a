package dev.modelfile.runtime.internal.prompt;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Recognises the special tokens that mark turns, such as {@code <|im_end|>}, by their look. */
final class Markers {
  static final int LONGEST = 66;

  /** DeepSeek writes its bars in full width. */
  static final char WIDE_BAR = '\uFF5C';

  private static final List<String> BY_NAME =
      List.of(
          "<s>", "</s>", "<bos>", "<eos>", "<EOT>", "<sop>", "[INST]", "[/INST]", "[gMASK]",
          "[EOT]");
  private static final List<String> TURN_WORDS =
      List.of("start_", "_start", "end_of", "_end", "turn", "eot_", "extra_id");
  private static final List<String> OPENING_WORDS =
      List.of(
          "start",
          "begin",
          "user",
          "human",
          "assistant",
          "model",
          "bot",
          "system",
          "extra_id",
          "[inst]",
          "[gmask]",
          "<s>",
          "<bos>",
          "<|turn>");
  private static final List<String> CLOSING_WORDS =
      List.of("end", "eot", "eos", "eom", "</s>", "<turn|>", "[/inst]");
  private static final List<String> PROMPT_EDGES =
      List.of(
          "<s>",
          "</s>",
          "<bos>",
          "<eos>",
          "begin_of_text",
          "end_of_text",
          "endoftext",
          "startoftext",
          "of\u2581sentence",
          "bos_token");

  private Markers() {}

  /**
   * Returns the tag, such as {@code <b>} or {@code [INST]}, that starts at an offset, or empty
   * text.
   */
  static String tagAt(String text, int start) {
    if (start >= text.length() || (text.charAt(start) != '<' && text.charAt(start) != '[')) {
      return "";
    }
    char close = text.charAt(start) == '<' ? '>' : ']';
    for (int at = start + 1; at < Math.min(text.length(), start + LONGEST); at++) {
      char c = text.charAt(at);
      if (c == close) {
        return at > start + 1 ? text.substring(start, at + 1) : "";
      } else if (c <= ' ' || "<>[]{}\"".indexOf(c) >= 0) {
        break;
      }
    }
    return "";
  }

  /** Returns the tag that a text starts with, blanks aside, or empty text. */
  static String leadingTag(String text) {
    return tagAt(text.stripLeading(), 0);
  }

  /** Returns the different markers in a text, in order, up to a number of them. */
  static Set<String> in(String text, int most) {
    Set<String> markers = new LinkedHashSet<>();
    for (int at = 0; at < text.length() && markers.size() < most; at++) {
      String tag = tagAt(text, at);
      if (isMarker(tag)) {
        markers.add(tag);
      }
    }
    return markers;
  }

  /**
   * Tells a marker from a tag that is only text to the model, such as {@code <question>} or {@code
   * [1]}.
   */
  static boolean isMarker(String tag) {
    if (tag.isEmpty()) {
      return false;
    }
    boolean hasBar = isBar(tag.charAt(1)) || isBar(tag.charAt(tag.length() - 2));
    boolean namesATurn =
        tag.startsWith("<")
            && !tag.startsWith("</")
            && tag.indexOf('_') >= 0
            && hasAny(tag, TURN_WORDS);
    return hasBar || namesATurn || BY_NAME.contains(tag);
  }

  /** Whether it has the form {@code <|name|>}, which no one writes but as a special token. */
  static boolean isBarred(String tag) {
    return tag.length() > 4
        && tag.startsWith("<")
        && isBar(tag.charAt(1))
        && isBar(tag.charAt(tag.length() - 2));
  }

  private static boolean isBar(char c) {
    return c == '|' || c == WIDE_BAR;
  }

  /** Whether its name says that it ends a turn. */
  static boolean closes(String tag) {
    return tag.startsWith("</") || hasAny(tag, CLOSING_WORDS);
  }

  /** Whether its name says that it starts a turn. */
  static boolean opens(String tag) {
    return !closes(tag) && hasAny(tag, OPENING_WORDS);
  }

  /** Whether it starts or ends a whole text, in many chat formats alike. */
  static boolean isPromptEdge(String tag) {
    return hasAny(tag, PROMPT_EDGES);
  }

  private static boolean hasAny(String tag, List<String> words) {
    String lowerCase = tag.toLowerCase(Locale.ROOT);
    for (String word : words) {
      if (lowerCase.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
