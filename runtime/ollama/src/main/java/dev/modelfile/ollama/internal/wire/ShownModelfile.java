package dev.modelfile.ollama.internal.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the Modelfile in a reply of {@code /api/show}. The usual reader cannot, since Ollama leaves
 * a value bare even if it starts with a quote, and writes quotes around text that has them inside.
 */
final class ShownModelfile {
  private static final Pattern KEYWORD = Pattern.compile("(MESSAGE \\w+|PARAMETER \\w+|[A-Z]+) ");
  private static final String TRIPLE = "\"\"\"";
  private static final Pattern CLOSING_TRIPLE =
      Pattern.compile(
          TRIPLE
              + "(?=\\n"
              + "*\\z|\\n"
              + "(SYSTEM|RENDERER|PARSER|REQUIRES|CAPABILITY|PARAMETER|LICENSE|MESSAGE) )");

  private final String text;
  private final Map<String, List<String>> values = new HashMap<>();
  private int position;

  /** Takes the values that the reply has elsewhere, by keyword, which show where each one ends. */
  ShownModelfile(String text, Map<String, String> known) {
    this.text = text;
    Matcher keyword = KEYWORD.matcher(text);
    while (position < text.length()) {
      if (keyword.region(position, text.length()).lookingAt()) {
        position = keyword.end();
        String value = readValue(known.getOrDefault(keyword.group(1), ""));
        values.computeIfAbsent(keyword.group(1), unused -> new ArrayList<>()).add(value);
      }
      position = lineEnd() + 1;
    }
  }

  List<String> all(String keyword) {
    return values.getOrDefault(keyword, List.of());
  }

  Optional<String> first(String keyword) {
    return all(keyword).stream().findFirst();
  }

  private String readValue(String known) {
    for (String quote : List.of(TRIPLE, "\"", "")) {
      String written = quote + known + quote;
      if (!known.isEmpty()
          && text.startsWith(written, position)
          && endsLine(position + written.length())) {
        return take(quote, position + written.length());
      }
    }
    if (text.startsWith(TRIPLE, position)) {
      Matcher closing = CLOSING_TRIPLE.matcher(text);
      if (closing.find(position + TRIPLE.length())) {
        return take(TRIPLE, closing.end());
      }
    }
    int closing = text.startsWith("\"", position) ? text.indexOf('"', position + 1) : -1;
    return closing >= 0 && endsLine(closing + 1) ? take("\"", closing + 1) : take("", lineEnd());
  }

  private String take(String quote, int end) {
    String value = text.substring(position + quote.length(), end - quote.length());
    position = end;
    return value;
  }

  private boolean endsLine(int index) {
    return index == text.length() || text.charAt(index) == '\n';
  }

  private int lineEnd() {
    int end = text.indexOf('\n', position);
    return end < 0 ? text.length() : end;
  }
}
