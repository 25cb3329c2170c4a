package dev.modelfile.lsp.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the manual says about a diagnostic code. The build copies its pages into the jar, so there
 * is one source.
 *
 * @param summary its line in the index
 * @param markdown its whole entry, without the heading
 */
public record Explanation(String code, String summary, String markdown) {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| \\[`([a-z-]+)`]\\(([^#]+)#.*\\| ([^|]+) \\|$");

  /** Holds the entries from their first use. */
  private static final class Manual {
    static final Map<Code, Explanation> ENTRIES = read();
  }

  /**
   * Returns a code's entry.
   *
   * @throws IllegalArgumentException if there is no such code, with the nearest one
   */
  public static Explanation of(String code) {
    return requireNonNull(Manual.ENTRIES.get(Code.named(code)), code);
  }

  /** Returns every entry, in the order of the index. */
  public static Collection<Explanation> all() {
    return Manual.ENTRIES.values();
  }

  private static Map<Code, Explanation> read() {
    Map<Code, Explanation> entries = new LinkedHashMap<>();
    Map<String, String> pages = new HashMap<>();
    Matcher row = ROW.matcher(page("diagnostics.md"));
    while (row.find()) {
      String page = pages.computeIfAbsent(row.group(2), Explanation::page);
      String heading = "\n## " + row.group(1) + "\n";
      int start = page.indexOf(heading) + heading.length();
      int end = page.indexOf("\n## ", start);
      String entry = page.substring(start, end < 0 ? page.length() : end);
      entries.put(
          Code.named(row.group(1)),
          new Explanation(row.group(1), row.group(3), withoutLinks(entry).strip()));
    }
    return Collections.unmodifiableMap(entries);
  }

  private static String page(String name) {
    try (InputStream in = requireNonNull(Explanation.class.getResourceAsStream(name), name)) {
      return Source.withLineFeeds(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Links lead to other pages, and comments steer the tests. Neither means anything outside the
   * manual.
   */
  private static String withoutLinks(String markdown) {
    return markdown
        .replaceAll("(?m)^<!--.*-->\\n", "")
        .replaceAll("\\[([^\\[\\]]+)]\\((?:[\\w./-]+\\.md)?(?:#[\\w-]+)?\\)", "$1");
  }

  /**
   * Returns the entry's first paragraph on one line, or the summary if it starts with an example.
   */
  public String description() {
    return markdown.startsWith("```") ? summary : markdown.split("\n\n", 2)[0].replace('\n', ' ');
  }

  /** Returns the entry for a terminal, with its examples indented. */
  public String text() {
    StringBuilder text = new StringBuilder(code + ": " + summary + "\n\n");
    boolean isInExample = false;
    for (String line : markdown.split("\n", -1)) {
      if (line.matches("```\\w*")) {
        isInExample = !isInExample;
      } else {
        text.append(isInExample && !line.isEmpty() ? "    " : "").append(line).append('\n');
      }
    }
    return text.toString();
  }
}
