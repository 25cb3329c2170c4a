package dev.modelfile.ollama;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds what a spec uses that a server is too old for. An old server would ignore it in silence.
 */
final class ServerVersion {
  private static final Pattern NUMBERS = Pattern.compile("v?(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?");

  /** What a build from source calls itself. */
  private static final String UNRELEASED = "0.0.0";

  private ServerVersion() {}

  /** Returns why the server is too old, if it is. */
  static Optional<String> shortfall(String version, ModelSpec spec) {
    if (version.equals(UNRELEASED) || !NUMBERS.matcher(version).lookingAt()) {
      return Optional.empty();
    }
    Map<String, String> oldestByNeed = new LinkedHashMap<>();
    spec.requires()
        .ifPresent(required -> oldestByNeed.put("the Modelfile REQUIRES " + required, required));
    oldestByNeed.put("creating a model this way needs 0.5.5", "0.5.5");
    spec.renderer().ifPresent(used -> oldestByNeed.put("RENDERER needs 0.12.0", "0.12.0"));
    spec.parser().ifPresent(used -> oldestByNeed.put("PARSER needs 0.12.0", "0.12.0"));
    spec.requires()
        .ifPresent(used -> oldestByNeed.put("the instruction REQUIRES needs 0.14.0", "0.14.0"));
    spec.draft().ifPresent(used -> oldestByNeed.put("DRAFT needs one after 0.24", "0.25.0"));
    spec.get(Parameter.DRAFT_NUM_PREDICT)
        .ifPresent(used -> oldestByNeed.put("draft_num_predict needs one after 0.24", "0.25.0"));
    return oldestByNeed.entrySet().stream()
        .filter(need -> Arrays.compare(numbers(version), numbers(need.getValue())) < 0)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static BigInteger[] numbers(String version) {
    MatchResult parts = NUMBERS.matcher(version).results().findFirst().orElseThrow();
    return IntStream.rangeClosed(1, 3)
        .mapToObj(group -> new BigInteger(requireNonNullElse(parts.group(group), "0")))
        .toArray(BigInteger[]::new);
  }
}
