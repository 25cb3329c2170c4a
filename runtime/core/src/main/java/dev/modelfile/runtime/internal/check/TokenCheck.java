package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.check.Trials;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.text.Span;
import dev.modelfile.runtime.internal.weights.Metadata;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a template's and the stops' special tokens against the weights' vocabulary. */
final class TokenCheck {
  /** DeepSeek writes its bars in full width. */
  private static final Pattern MARKER =
      Pattern.compile("<[|\uFF5C][^|\uFF5C<>{}\\s]{1,64}[|\uFF5C]>");

  private static final int MAX_MARKERS = 1000;
  private static final int MAX_NAMED = 6;

  private TokenCheck() {}

  static void check(Model model, Metadata weights, Diagnostics diagnostics) throws IOException {
    List<Instruction> stops =
        model.instructions().stream()
            .filter(
                line ->
                    line.keyword() == Keyword.PARAMETER
                        && line.name().equals(Parameter.STOP.name()))
            .toList();
    Program template = model.rendersItself() ? model.template() : null;
    Map<String, Span> markers = new LinkedHashMap<>();
    Map<String, Instruction> owners = new HashMap<>();
    for (Instruction line :
        template == null
            ? stops
            : Stream.concat(Stream.of(model.origin(Keyword.TEMPLATE.id())), stops.stream())
                .toList()) {
      Matcher marker = MARKER.matcher(line.value());
      while (markers.size() < MAX_MARKERS && marker.find()) {
        markers.putIfAbsent(marker.group(), line.valueSpan().part(marker.start(), marker.end()));
        owners.putIfAbsent(marker.group(), line);
      }
    }
    Set<String> lacking =
        markers.isEmpty() ? Set.of() : weights.vocabulary().lacking(markers.keySet());
    lacking.stream()
        .collect(Collectors.groupingBy(owners::get, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            tokens ->
                reportUnknown(tokens, requireNonNull(markers.get(tokens.get(0))), diagnostics));
    if (template != null) {
      new Trials(template)
          .replyEnd()
          .filter(
              end ->
                  !lacking.contains(end)
                      && !weights.endTokens().isEmpty()
                      && !weights.endTokens().contains(end))
          .filter(
              end ->
                  stops.stream()
                      .noneMatch(
                          stop ->
                              !stop.isEmpty()
                                  && (end.contains(stop.value())
                                      || stop.value().strip().equals(end))))
          .ifPresent(
              end -> reportMissingStop(end, model.origin(Keyword.TEMPLATE.id()), diagnostics));
    }
  }

  private static void reportUnknown(List<String> tokens, Span first, Diagnostics diagnostics) {
    String named =
        tokens.stream()
            .limit(MAX_NAMED)
            .collect(Collectors.joining(", ", "", tokens.size() > MAX_NAMED ? " or others" : ""));
    diagnostics.report(
        Code.UNKNOWN_TOKEN,
        first,
        "the weights have no token " + named,
        "This was probably written for another model family. Use the markers of these weights.");
  }

  private static void reportMissingStop(String end, Instruction template, Diagnostics diagnostics) {
    int at = template.value().lastIndexOf(end);
    diagnostics.report(
        Code.MISSING_STOP,
        at < 0 ? template.keywordSpan() : template.valueSpan().part(at, at + end.length()),
        end + " ends a reply, but is neither a stop nor an end token of the weights",
        "Add PARAMETER stop " + end);
  }
}
