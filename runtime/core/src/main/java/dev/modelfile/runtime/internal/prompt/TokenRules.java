package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.BaseModel;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.weights.Metadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Does the model's vocabulary have the markers that the Modelfile writes? */
final class TokenRules {
  private static final int MOST_MARKERS = 1000;
  private static final int MOST_NAMED = 6;

  private TokenRules() {}

  /**
   * Reports the markers that it lacks, once for each instruction, and returns them with the
   * misspelt ones, which have been reported.
   */
  static Set<String> check(
      Review review,
      @Nullable Turns turns,
      Metadata.@Nullable Vocabulary vocabulary,
      Set<String> misspelt)
      throws IOException {
    BaseModel base = review.model().base();
    if (base == null) {
      return misspelt;
    }
    Map<String, Instruction> owners = markersWritten(review, turns);
    owners.keySet().removeAll(misspelt);
    Set<String> asked = new LinkedHashSet<>(owners.keySet());
    for (String marker : owners.keySet()) {
      asked.add(lookAlike(marker));
    }
    Set<String> lacking =
        asked.isEmpty()
            ? Set.of()
            : vocabulary != null ? vocabulary.lacking(asked) : lacking(base, asked);

    Map<Instruction, List<String>> byLine = new LinkedHashMap<>();
    for (Map.Entry<String, Instruction> owner : owners.entrySet()) {
      if (lacking.contains(owner.getKey())) {
        byLine.computeIfAbsent(owner.getValue(), unused -> new ArrayList<>()).add(owner.getKey());
      }
    }
    Set<String> unknown = new HashSet<>(misspelt);
    for (Map.Entry<Instruction, List<String>> line : byLine.entrySet()) {
      report(review, line.getKey(), line.getValue(), lacking);
      unknown.addAll(line.getValue());
    }
    return unknown;
  }

  /**
   * Returns each marker that is plainly meant as a token, with the first instruction that has it.
   */
  private static Map<String, Instruction> markersWritten(Review review, @Nullable Turns turns) {
    List<Instruction> lines = new ArrayList<>();
    Instruction template = review.ownTemplate();
    if (template != null && review.model().template() != null) {
      lines.add(template);
    }
    lines.addAll(review.lines(Keyword.PARAMETER, Parameter.STOP.name(), MOST_MARKERS));
    Set<String> partTurns =
        turns == null || template == null
            ? Set.of()
            : Markers.in(turns.beforeReply() + turns.afterReply(), MOST_MARKERS);
    Map<String, Instruction> owners = new LinkedHashMap<>();
    for (Instruction line : lines) {
      for (String marker : Markers.in(line.value(), MOST_MARKERS - owners.size())) {
        // [INST] is plain text to many models that were trained on it, and </s> a habit that does
        // no harm.
        boolean isTurnMarker =
            partTurns.contains(marker) && marker.startsWith("<") && !Markers.isPromptEdge(marker);
        if (Markers.isBarred(marker) || isTurnMarker) {
          owners.putIfAbsent(marker, line);
        }
      }
    }
    return owners;
  }

  /** A base lists no long numbered runs of tokens, so a marker with a digit may be one of those. */
  private static Set<String> lacking(BaseModel base, Set<String> markers) {
    Set<String> lacking = new HashSet<>();
    for (String marker : markers) {
      boolean hasDigit = marker.chars().anyMatch(Characters::isDigit);
      if (!base.specialTokens().isEmpty() && !base.specialTokens().contains(marker) && !hasDigit) {
        lacking.add(marker);
      }
    }
    return lacking;
  }

  /** Swaps plain bars and underscores for DeepSeek's wide ones, or back. */
  private static String lookAlike(String marker) {
    return marker.indexOf('|') >= 0
        ? marker.replace('|', Markers.WIDE_BAR).replace('_', '\u2581')
        : marker.replace(Markers.WIDE_BAR, '|').replace('\u2581', '_');
  }

  private static void report(
      Review review, Instruction line, List<String> markers, Set<String> lacking) {
    String first = markers.get(0);
    int at = line.value().indexOf(first);
    Span span = line.valueSpan().part(at, at + first.length());
    String named =
        String.join(", ", markers.subList(0, Math.min(markers.size(), MOST_NAMED)))
            + (markers.size() > MOST_NAMED ? " or others" : "");
    Advice advice =
        Advice.of(
            "This was probably written for another model family. Use the markers of these"
                + " weights.");
    for (String marker : markers) {
      if (!lacking.contains(lookAlike(marker))) {
        int place = line.value().indexOf(marker);
        String bars = marker.indexOf('|') >= 0 ? "full-width bars (U+FF5C)" : "plain bars";
        advice =
            Advice.unsafe(
                "They have "
                    + lookAlike(marker)
                    + ", which looks alike but has "
                    + bars
                    + ". Write that.",
                line.valueSpan().part(place, place + marker.length()),
                lookAlike(marker));
        break;
      }
    }
    review.report(Code.UNKNOWN_TOKEN, span, "the weights have no token " + named, advice);
  }
}
