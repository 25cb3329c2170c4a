package dev.modelfile.system;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A code block of the docs, with the {@code <!-- note: argument -->} on the line before it.
 *
 * @param note empty if there is none
 */
record Block(String note, String argument, String language, String code) {
  private static final Pattern SYNTAX =
      Pattern.compile("(?ms)^(?:<!-- ([\\w-]+): ([^\\n]+) -->\\n)?```(\\w*)\\n(.*?)^```$");
  private static final String ELLIPSIS = "...";

  static List<Block> allOf(Path page) throws IOException {
    return SYNTAX
        .matcher(Files.readString(page))
        .results()
        .map(
            found ->
                new Block(
                    requireNonNullElse(found.group(1), ""),
                    requireNonNullElse(found.group(2), ""),
                    found.group(3),
                    found.group(4)))
        .toList();
  }

  /** Writes the block as the file that its note names. */
  void writeIn(Path folder) throws IOException {
    Path file = folder.resolve(argument);
    Files.createDirectories(file.getParent());
    Files.writeString(file, code);
  }

  /** Asserts that the docs show this output. An ellipsis in the docs stands for any text. */
  static void assertShows(String shown, String output, String what) {
    String wanted = trimLines(shown);
    StringBuilder pattern = new StringBuilder("(?s)");
    for (String line : wanted.split("\n", -1)) {
      pattern.append(
          line.strip().equals(ELLIPSIS)
              ? "(.*\n)?"
              : Pattern.quote(line).replace(ELLIPSIS, "\\E[^\n]*\\Q") + "\n");
    }
    if (!(trimLines(output) + "\n").matches(pattern.toString())) {
      assertThat(trimLines(output)).as(what).isEqualTo(wanted);
    }
  }

  private static String trimLines(String text) {
    // Maven resets the terminal's colours even in batch mode.
    return text.replace("\033[0m", "").replaceAll("(?m)[ \\t\\r]+$", "").stripTrailing();
  }
}
