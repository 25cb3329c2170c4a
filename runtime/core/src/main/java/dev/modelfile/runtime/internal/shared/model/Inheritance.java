package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.Message;
import dev.modelfile.Origin;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How {@link Effective} lays a Modelfile's values over its base's, and over what Ollama adds. */
public final class Inheritance {
  private final Map<Keyword, String> texts = new EnumMap<>(Keyword.class);
  private final Map<String, Object> parameters = new LinkedHashMap<>();
  private final List<String> licenses = new ArrayList<>();
  private List<Message> messages = List.of();
  private final Map<String, Origin> origins = new LinkedHashMap<>();
  private final Values values;

  /** Takes the own values of the project's models that it is built on, the nearest first. */
  Inheritance(Values own, List<Values> ofParents, @Nullable Base base, OllamaVersion version) {
    origins.put(Keyword.FROM.id(), Origin.MODELFILE);
    fill(own, Origin.MODELFILE, true);
    if (!own.capabilities().isEmpty()) {
      origins.put(Keyword.CAPABILITY.id(), Origin.MODELFILE);
    }
    for (Values parent : ofParents) {
      fill(parent, Origin.BASE, version.has(Feature.INHERITED_RENDERER_AND_PARSER));
    }
    if (base != null) {
      fill(base.values(), Origin.BASE, version.has(Feature.INHERITED_RENDERER_AND_PARSER));
      if (base.facts().isLocal() && version.has(Feature.RENDERER_AND_PARSER)) {
        fill(BuiltIns.addedFor(base.facts().architecture().orElse("")), Origin.OLLAMA, true);
      }
    }
    values = new Values(own.sources(), licenses, texts, parameters, messages, own.capabilities());
  }

  /**
   * Sets what is not set yet. An empty value is not set, and a list is taken whole or not at all,
   * except that licences add up.
   */
  private void fill(Values more, Origin origin, boolean withRendererAndParser) {
    for (Map.Entry<Keyword, String> text : more.texts().entrySet()) {
      Keyword keyword = text.getKey();
      boolean isPassedOn =
          withRendererAndParser || (keyword != Keyword.RENDERER && keyword != Keyword.PARSER);
      if (isPassedOn && !text.getValue().isEmpty() && claim(keyword.id(), origin)) {
        texts.put(keyword, text.getValue());
      }
    }
    if (!more.text(Keyword.LICENSE).orElse("").isEmpty()) {
      claim(Keyword.LICENSE.id(), origin);
      licenses.addAll(0, more.licenses());
    }
    for (Map.Entry<String, Object> parameter : more.parameters().entrySet()) {
      if (Keyword.plainNamed(parameter.getKey()) == null && claim(parameter.getKey(), origin)) {
        parameters.put(parameter.getKey(), parameter.getValue());
      }
    }
    if (!more.messages().isEmpty() && claim(Instruction.MESSAGES, origin)) {
      messages = more.messages();
    }
  }

  /** Notes where a value comes from, and returns false if it is set already. */
  private boolean claim(String key, Origin origin) {
    return origins.putIfAbsent(key, origin) == null;
  }

  /** Returns a model's files: its own replace the base's, except that adapters add up. */
  public static Map<String, Set<String>> layers(
      Map<String, Set<String>> own, Map<String, Set<String>> ofBase) {
    Map<String, Set<String>> layers = new TreeMap<>(ofBase);
    for (Map.Entry<String, Set<String>> files : own.entrySet()) {
      Set<String> digests = new TreeSet<>(files.getValue());
      if (files.getKey().equals(Keyword.ADAPTER.id())) {
        digests.addAll(ofBase.getOrDefault(files.getKey(), Set.of()));
      }
      layers.put(files.getKey(), digests);
    }
    return layers;
  }

  Values values() {
    return values;
  }

  /** Returns where each value comes from, the Modelfile's own first. */
  Map<String, Origin> origins() {
    return origins;
  }
}
