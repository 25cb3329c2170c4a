package dev.modelfile.lsp;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.MarkupKind;

/** Puts text from a file or a lock into Markdown or plain text, so that it stays text. */
record Markup(boolean isMarkdown) {
  private static final Pattern BACKTICKS = Pattern.compile("`+");
  private static final int MOST_SHOWN = 10_000;

  String kind() {
    return isMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT;
  }

  /** Takes a word of our own. */
  String strong(String word) {
    return isMarkdown ? "**" + word + "**" : word;
  }

  String code(String text) {
    String shown = Characters.visible(cut(text));
    String marks = "`".repeat(longestRun(shown) + 1);
    String gap = marks.length() > 1 ? " " : "";
    return isMarkdown ? marks + gap + shown + gap + marks : shown;
  }

  String block(String text) {
    String fence = "`".repeat(Math.max(3, longestRun(cut(text)) + 1));
    String shown =
        Stream.of(cut(text).split("\n", -1))
            .map(Characters::visible)
            .collect(Collectors.joining("\n"));
    return isMarkdown ? fence + "text\n" + shown + "\n" + fence : shown;
  }

  private static String cut(String text) {
    return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
  }

  private static int longestRun(String text) {
    return BACKTICKS.matcher(text).results().mapToInt(run -> run.group().length()).max().orElse(0);
  }
}
