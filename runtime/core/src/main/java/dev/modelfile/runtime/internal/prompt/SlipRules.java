package dev.modelfile.runtime.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.parse.Definition;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.render.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Is a role or a marker one slip from the one that was meant? */
final class SlipRules {
  private static final List<String> ROLES = List.of("system", "user", "assistant", "tool");
  private static final int MOST_MARKERS = 1000;

  /**
   * The markers of the common chat formats. A slip counts only beside a right marker of its format.
   */
  private static final List<List<String>> FORMATS =
      List.of(
          List.of("<|im_start|>", "<|im_end|>", "<|im_sep|>"),
          List.of(
              "<|start_header_id|>",
              "<|end_header_id|>",
              "<|eot_id|>",
              "<|eom_id|>",
              "<|begin_of_text|>",
              "<|end_of_text|>"),
          List.of("<start_of_turn>", "<end_of_turn>"),
          List.of("[INST]", "[/INST]", "<<SYS>>", "<</SYS>>"));

  private SlipRules() {}

  /**
   * Other roles, such as {@code observation}, are deliberate, and so is a second spelling beside
   * the right one.
   */
  static void checkRoles(Review review, Instruction line, Program template) {
    List<Expr.Constant> compared = new ArrayList<>();
    if (line.valueHas(".Role")) {
      for (Definition definition : template.tree().definitions()) {
        Tree.forEachNode(
            definition.body(),
            node -> Tree.expressionsOf(node).forEach(each -> addComparedWithRole(each, compared)));
      }
    }
    Set<Object> written = new HashSet<>();
    for (Expr.Constant role : compared) {
      written.add(role.value());
    }
    for (Expr.Constant role : compared) {
      String name = String.valueOf(role.value());
      String meant =
          ROLES.contains(name)
              ? null
              : Spelling.nearest(name, ROLES, name.length() > 6 ? 2 : 1).orElse(null);
      if (meant != null && !written.contains(meant)) {
        Span span = line.valueSpan().part(role.start() + 1, role.end() - 1);
        review.report(
            Code.UNKNOWN_ROLE,
            span,
            "no message has the role " + Characters.quoted(name) + ", so this test never changes",
            Advice.unsafe("Did you mean " + meant + "?", span, meant));
      }
    }
  }

  private static void addComparedWithRole(Expr expression, List<Expr.Constant> compared) {
    String function = expression instanceof Expr.Call call ? call.function().id() : "";
    // Such a test only decorates a text that is printed anyway, as in Ollama's own FireFunction
    // template.
    if (function.equals("and")
        && !expression.parts().isEmpty()
        && expression.parts().get(0) instanceof Expr.Access first
        && first.startsWith("Content")) {
      return;
    }
    boolean compares = function.equals("eq") || function.equals("ne");
    boolean hasRole = false;
    for (Expr part : expression.parts()) {
      hasRole |=
          part instanceof Expr.Access access
              && access.path()[access.path().length - 1].name().equals("Role");
      addComparedWithRole(part, compared);
    }
    for (Expr part : compares && hasRole ? expression.parts() : List.<Expr>of()) {
      if (part instanceof Expr.Constant constant && constant.value() instanceof String) {
        compared.add(constant);
      }
    }
  }

  /** Reports the slips in a TEMPLATE or a stop, and returns them. */
  static Set<String> checkMarkers(Review review, Instruction line) {
    String text = line.value();
    Set<String> slips = new HashSet<>();
    List<String> known = null;
    int seen = 0;
    for (int at = 0;
        at < text.length()
            && seen
                < (review.diagnostics().isForFixing()
                    ? review.diagnostics().mostHeld()
                    : MOST_MARKERS); ) {
      String word = markerLikeAt(text, at);
      if (word.length() > 4 && !isCommon(word)) {
        known = known == null ? markersInUse(review) : known;
        String meant = meantBy(word, known, review.model());
        seen++;
        // A stop may be the start of a marker, which it then matches.
        if (meant != null
            && (line.keyword() == Keyword.TEMPLATE
                ? isCommon(meant) || plainChatHas(word, review.model())
                : !meant.contains(text))) {
          Span span = line.valueSpan().part(at, at + word.length());
          if (slips.add(word) || review.diagnostics().isForFixing()) {
            review.report(
                Code.UNKNOWN_TOKEN,
                span,
                word
                    + " is one character from the marker "
                    + meant
                    + ", so the model gets plain text",
                Advice.unsafe("Write " + meant + ".", span, meant));
          }
        }
      }
      at += Math.max(1, word.length());
    }
    return slips;
  }

  /**
   * Of a format that we do not know, only the turns are sure enough to judge, and not what it does
   * for tools.
   */
  private static boolean plainChatHas(String word, Effective model) {
    return !new Samples(requireNonNull(model.template()), model)
        .lacks(Samples.Sample.TWO_TURNS_WITH_SYSTEM, word);
  }

  private static boolean isCommon(String word) {
    for (List<String> format : FORMATS) {
      if (format.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns brackets and bars with a name between them, even if one of them is missing, or empty
   * text.
   */
  private static String markerLikeAt(String text, int start) {
    if ("<[|".indexOf(text.charAt(start)) < 0) {
      return "";
    }
    int name = skip(text, start, "<[|/", 4);
    int end = name;
    while (end < text.length()
        && end - name < Markers.LONGEST
        && (Characters.isWord(text.charAt(end)) || text.charAt(end) == '-')) {
      end++;
    }
    return end == name ? "" : text.substring(start, skip(text, skip(text, end, "|", 2), ">]", 2));
  }

  private static int skip(String text, int from, String characters, int most) {
    int at = from;
    while (at < text.length() && at - from < most && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  private static List<String> markersInUse(Review review) {
    String texts = review.model().text(Keyword.TEMPLATE) + String.join("", review.model().stops());
    List<String> known = new ArrayList<>();
    for (List<String> format : FORMATS) {
      for (String marker : format) {
        if (texts.contains(marker) && !known.contains(marker)) {
          known.addAll(format);
        }
      }
    }
    for (String marker : Markers.in(texts, Markers.LONGEST)) {
      if (Markers.isBarred(marker)) {
        known.add(marker);
      }
    }
    return known;
  }

  private static @Nullable String meantBy(String word, List<String> known, Effective model) {
    String meant = null;
    for (String marker : known) {
      if (!marker.equals(word)
          && isSlipOf(word, marker)
          && (meant == null || marker.contains("/") == word.contains("/"))) {
        meant = marker;
      }
    }
    return model.base() != null && model.base().specialTokens().contains(word) ? null : meant;
  }

  private static boolean isSlipOf(String word, String marker) {
    // </|user|> closes <|user|>, and a marker beside a bracket of the text is still whole.
    if (Spelling.nearest(word, List.of(marker), 1).isEmpty()
        || word.replace("/", "").equalsIgnoreCase(marker.replace("/", ""))
        || word.contains(marker)) {
      return false;
    }
    String name = word.replaceAll("[^\\w-]", "");
    String meantName = marker.replaceAll("[^\\w-]", "");
    // Many real markers differ in a letter, as <|fim_end|> does, so only a common one can be
    // misspelt.
    return name.equals(meantName)
        || (isCommon(marker)
            && (name.length() <= meantName.length()
                || name.replaceAll("(.)\\1", "$1").equals(meantName))
            && name.charAt(0) == meantName.charAt(0));
  }
}
