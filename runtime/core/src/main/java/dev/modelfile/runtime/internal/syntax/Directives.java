package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Suppression;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the comments that start with {@code modelfile:} say. Ollama skips them, and any other text
 * after that word is an ordinary comment.
 *
 * @param name the model's own, from {@code # modelfile: name NAME}
 * @param mistakes why a word that stands for a code is none, by its place
 */
public record Directives(
    @Nullable Span name, List<Suppression> suppressions, Map<Span, String> mistakes) {
  private static final Directives NONE = new Directives(null, List.of(), Map.of());

  /** Compiled only for a file that may have one. */
  private static final class Forms {
    static final Pattern DIRECTIVE =
        Pattern.compile(
            "(?im)^\\h*+#\\h*+modelfile:\\h*+(name|suppress-file|suppress)\\h++(\\S.*)");
    static final Pattern WORD = Pattern.compile("[^\\h,]++");
  }

  public static Directives of(List<Instruction> instructions) {
    Directives found = NONE;
    for (int i = 0; i < instructions.size(); i++) {
      Instruction comment = instructions.get(i);
      if (comment.keyword() == Keyword.COMMENT
          && (comment.valueHas("odelfile:") || comment.valueHas("ODELFILE:"))) {
        int next = i + 1;
        while (next < instructions.size() && instructions.get(next).keyword() == Keyword.COMMENT) {
          next++;
        }
        // At the end of a file, it covers its own last line, where nothing is ever reported.
        Span lines =
            next < instructions.size()
                ? instructions.get(next).lines()
                : comment.valueSpan().after();
        found =
            (found.suppressions.isEmpty() && found.name == null && found.mistakes.isEmpty()
                    ? new Directives(null, new ArrayList<>(), new LinkedHashMap<>())
                    : found)
                .with(comment, lines);
      }
    }
    return found;
  }

  private Directives with(Instruction comment, Span nextLines) {
    Span ownName = name;
    Source source = comment.source();
    Matcher directive =
        Forms.DIRECTIVE.matcher(source.text()).region(comment.valueStart(), comment.valueEnd());
    while (directive.find()) {
      List<Span> words = new ArrayList<>();
      for (Matcher word =
              Forms.WORD.matcher(source.text()).region(directive.start(2), directive.end(2));
          word.find(); ) {
        words.add(source.span(word.start(), word.end()));
      }
      if (!directive.group(1).equalsIgnoreCase("name")) {
        addCodes(words, directive.group(1).equalsIgnoreCase("suppress") ? nextLines : null);
      } else if (words.size() == 1 && ownName != null) {
        mistakes.put(
            words.get(0),
            "this model has the name " + Characters.quoted(ownName.text()) + " already");
      } else if (words.size() == 1) {
        ownName = words.get(0);
      }
    }
    return new Directives(ownName, suppressions, mistakes);
  }

  /**
   * Words that cannot be codes end the list, so that a reason may follow it, and prose is no
   * mistake.
   */
  private void addCodes(List<Span> words, @Nullable Span lines) {
    for (int i = 0; i < words.size(); i++) {
      Span word = words.get(i);
      boolean followsComma =
          i > 0
              && word.source().text().substring(words.get(i - 1).end(), word.start()).contains(",");
      boolean standsAlone =
          i == words.size() - 1 ? i == 0 || followsComma : word.source().peek(word.end()) == ',';
      if (!standsAlone && !word.text().matches("(?i)\\w++(-\\w++)++|encoding")) {
        return;
      }
      try {
        suppressions.add(new Suppression(Code.toSuppress(word.text()), word, lines));
      } catch (IllegalArgumentException noSuchCode) {
        mistakes.put(word, String.valueOf(noSuchCode.getMessage()));
      }
    }
  }

  /**
   * Returns where the suppress comments straight above a line start, or else where that line does.
   */
  static int startOfThoseAbove(Source source, int lineStart) {
    int start = lineStart;
    while (start > 0) {
      int above = source.lineStart(start - 1);
      Matcher directive = Forms.DIRECTIVE.matcher(source.text()).region(above, start - 1);
      if (source.peek(source.skipBlanks(above)) != '#'
          || !directive.matches()
          || !directive.group(1).equalsIgnoreCase("suppress")) {
        break;
      }
      start = above;
    }
    return start;
  }
}
