package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.runtime.internal.syntax.ForeignLines;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds what a Modelfile uses that a version of Ollama refuses, or would ignore. */
public final class VersionRules {
  /**
   * Why a server cannot take one value.
   *
   * @param key the value's key in {@code ModelSpec.toMap()}
   */
  public record Refusal(String key, String problem, String fix) {}

  /** A value that only servers with a feature take, and what to do where that has been removed. */
  private record Need(String key, String label, Feature feature, String replacement) {}

  public static final String OR_TARGET =
      " If your server is another version, name it in modelfile.properties, or with --ollama,"
          + " -Amodelfile.ollama or reader().ollama().";

  private static final List<Need> NEEDS =
      List.of(
          new Need("from", "creating a model this way", Feature.CREATE_FROM_VALUES, ""),
          new Need("renderer", "RENDERER", Feature.RENDERER_AND_PARSER, ""),
          new Need("parser", "PARSER", Feature.RENDERER_AND_PARSER, ""),
          new Need("draft", "DRAFT", Feature.DRAFT, ""),
          new Need("draft_num_predict", "draft_num_predict", Feature.DRAFT, ""),
          new Need("capability", "CAPABILITY", Feature.CAPABILITY, ""),
          new Need("requires", "the instruction REQUIRES", Feature.REQUIRES, ""),
          new Need(
              "adapter",
              "ADAPTER",
              Feature.ADAPTER,
              "Merge the adapter into the weights, and name those in FROM."),
          new Need(
              "typical_p",
              "typical_p",
              Feature.TYPICAL_P,
              "Delete the line, and set it in each request."));

  private VersionRules() {}

  /** Returns at most one refusal for each of a Modelfile's own values. */
  public static List<Refusal> refusals(Map<String, Object> own, OllamaVersion version) {
    List<Refusal> refusals = new ArrayList<>();
    OllamaVersion required =
        own.get(Keyword.REQUIRES.id()) instanceof String text ? OllamaVersion.parse(text) : null;
    boolean isOlderThanRequired = required != null && version.isOlderThan(required);
    if (isOlderThanRequired) {
      refusals.add(
          new Refusal(
              Keyword.REQUIRES.id(),
              "the Modelfile REQUIRES " + required + ", and Ollama " + version + " is older",
              "Upgrade the server." + OR_TARGET));
    }
    for (Need need : NEEDS) {
      boolean isReported = isOlderThanRequired && need.feature == Feature.REQUIRES;
      if (isReported || own.getOrDefault(need.key, "").equals("") || version.has(need.feature)) {
        continue;
      }
      String problem =
          "Ollama refuses "
              + need.label
              + " from "
              + need.feature.until()
              + ", and so does "
              + version;
      boolean isProjector =
          need.feature == Feature.ADAPTER
              && String.valueOf(own.get(need.key)).toLowerCase(Locale.ROOT).contains("mmproj");
      String fix = isProjector ? ForeignLines.PROJECTOR_ADVICE : need.replacement;
      if (version.isTooOldFor(need.feature)) {
        problem =
            need.label + " needs " + need.feature.since() + ", and Ollama " + version + " is older";
        fix = "Upgrade the server, or delete the line.";
      }
      refusals.add(new Refusal(need.key, problem, fix + OR_TARGET));
    }
    return refusals;
  }
}
