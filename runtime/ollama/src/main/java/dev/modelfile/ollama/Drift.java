package dev.modelfile.ollama;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.internal.text.GoNumbers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares a server's model with the one that creating a spec would give now: the spec's values
 * over those of its base. So what is inherited is no drift, and a deleted line is.
 */
final class Drift {
  private static final String FROM = "from";
  private static final String ADAPTER = "adapter";
  private static final String DRAFT = "draft";
  private static final String LICENSE = "license";
  private static final String MESSAGES = "messages";

  /** What the server may add to weights that it recognises. */
  private static final List<String> RECOGNISED = List.of("template", "stop", "renderer", "parser");

  private final Api api;
  private final ModelSpec spec;
  private final LocalFiles local;
  private final ServerModel model;
  private final Map<String, String> actual;
  private final Map<String, String> expected = new TreeMap<>();

  private Drift(Api api, ModelSpec spec, LocalFiles local, ServerModel model) {
    this.api = api;
    this.spec = spec;
    this.local = local;
    this.model = model;
    this.actual = flatten(model);
  }

  static List<Difference> of(Api api, String name, ModelSpec spec, LocalFiles local) {
    return api.show(name)
        .map(model -> new Drift(api, spec, local, model).compare(name))
        .orElse(List.of(new Difference("model", name, null)));
  }

  /**
   * The server keeps no link from converted weights to their source. So after a conversion this
   * text is stored as a blob, and finding its digest later proves the link.
   */
  static String receipt(LocalFiles local, ServerModel model) {
    return Stream.concat(
            local.all().stream().map(Blob::digest),
            Stream.of(FROM, ADAPTER, DRAFT).flatMap(part -> model.digests(part).stream().sorted()))
        .collect(Collectors.joining("\n"));
  }

  private List<Difference> compare(String name) {
    boolean isOwnBase = local.weights().isEmpty() && sameName(name, spec.from());
    Optional<ServerModel> base =
        local.weights().isEmpty() && !isOwnBase ? api.show(spec.from()) : Optional.empty();
    boolean inheritsUnknown = local.weights().isEmpty() && base.isEmpty();
    if (inheritsUnknown) {
      expected.putAll(actual);
      if (!isOwnBase && !sameName(model.parent(), spec.from())) {
        expected.put(FROM, spec.from());
      }
    } else if (base.isPresent()) {
      expected.putAll(flatten(base.get()));
    } else if (local.hasChatTemplate()) {
      RECOGNISED.stream()
          .filter(actual::containsKey)
          .forEach(part -> expected.put(part, actual.get(part)));
    }
    expectOwnValues(inheritsUnknown);
    expectFiles(FROM, local.weights(), List.of());
    expectFiles(
        ADAPTER,
        local.adapter(),
        base.map(inherited -> inherited.digests(ADAPTER)).orElse(List.of()));
    expectFiles(DRAFT, local.draft(), List.of());
    return Stream.concat(expected.keySet().stream(), actual.keySet().stream())
        .distinct()
        .filter(part -> !Objects.equals(expected.get(part), actual.get(part)))
        .map(part -> new Difference(part, expected.get(part), actual.get(part)))
        .toList();
  }

  private void expectOwnValues(boolean inheritsUnknown) {
    expected.putAll(CreateJson.texts(spec));
    spec.parameters()
        .forEach(
            (name, value) ->
                expected.put(
                    name, spell(name, value instanceof List<?> stops ? stops : List.of(value))));
    if (!spec.messages().isEmpty()) {
      expected.put(MESSAGES, CreateJson.messages(spec.messages()).toString());
    }
    String own = spec.license().orElse("");
    if (inheritsUnknown) {
      expected.compute(
          LICENSE,
          (unused, all) ->
              own.isEmpty() || (all != null && ("\n" + all).endsWith("\n" + own)) ? all : own);
    } else if (!own.isEmpty()) {
      expected.merge(LICENSE, own, (inherited, added) -> inherited + "\n" + added);
    }
    dropDefaultTemplate(expected);
  }

  private void expectFiles(String part, List<Blob> blobs, List<String> inherited) {
    if (blobs.isEmpty()) {
      return;
    }
    boolean proved =
        blobs.stream().anyMatch(Blob::isConverted)
            && api.hasBlob(Blob.digestOf(receipt(local, model).getBytes(UTF_8)));
    expected.put(
        part,
        spellDigests(
            proved
                ? model.digests(part).stream()
                : Stream.concat(inherited.stream(), blobs.stream().map(Blob::digest))));
  }

  private static Map<String, String> flatten(ServerModel model) {
    Map<String, String> values = new TreeMap<>(model.texts());
    dropDefaultTemplate(values);
    model.parameters().forEach((name, texts) -> values.put(name, spell(name, texts)));
    if (!model.messages().isEmpty()) {
      values.put(MESSAGES, CreateJson.messages(model.messages()).toString());
    }
    for (String part : List.of(FROM, ADAPTER, DRAFT)) {
      if (!model.digests(part).isEmpty()) {
        values.put(part, spellDigests(model.digests(part).stream()));
      }
    }
    return values;
  }

  /** The server shows the default template for a model that has none. */
  private static void dropDefaultTemplate(Map<String, String> values) {
    values.remove("template", PromptTemplate.DEFAULT.toString());
  }

  private static String spellDigests(Stream<String> digests) {
    return digests.distinct().sorted().collect(Collectors.joining(" "));
  }

  /** Spells a parameter one way whichever side it comes from, with floats at 32 bits. */
  private static String spell(String name, List<?> values) {
    if (name.equals(Parameter.STOP.name())) {
      return OllamaJson.MAPPER.valueToTree(values).toString();
    }
    String text = values.get(0).toString();
    double number = GoNumbers.parseFloat(text).orElse(Double.NaN);
    if (!Float.isFinite((float) number)) {
      return text;
    }
    boolean isFloat =
        Parameter.named(name).filter(parameter -> parameter.type() == Double.class).isPresent()
            || number != (long) number;
    return isFloat ? Float.toString((float) number + 0f) : Long.toString((long) number);
  }

  private static boolean sameName(String one, String other) {
    return shortName(one).equalsIgnoreCase(shortName(other));
  }

  private static String shortName(String name) {
    return name.replaceFirst("(?i)^(.*ollama\\.ai/)?(library/)?", "")
        .replaceFirst("(?i):latest$", "");
  }
}
