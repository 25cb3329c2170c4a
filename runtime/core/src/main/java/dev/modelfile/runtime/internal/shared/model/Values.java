package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a Modelfile says, whatever its comments and layout, or what a model has after inheritance.
 *
 * @param texts the instructions that have a single value, which is all but FROM and LICENSE
 * @param capabilities the names in its CAPABILITY lines
 */
public record Values(
    List<String> sources,
    List<String> licenses,
    Map<Keyword, String> texts,
    Map<String, Object> parameters,
    List<Message> messages,
    List<String> capabilities) {

  public static final Values NONE =
      new Values(List.of(), List.of(), Map.of(), Map.of(), List.of(), List.of());

  /** Returns what a model made from this base can inherit, as far as a lock records it. */
  public static Values of(BaseModel base) {
    String template = base.template().orElse("");
    Map<Keyword, String> texts = new EnumMap<>(Keyword.class);
    texts.put(Keyword.SYSTEM, base.system().orElse(""));
    texts.put(Keyword.TEMPLATE, template.equals(BaseModel.NO_TEMPLATE) ? "" : template);
    texts.put(Keyword.RENDERER, base.renderer().orElse(""));
    texts.put(Keyword.PARSER, base.parser().orElse(""));
    return new Values(List.of(), List.of(), texts, base.parameters(), base.messages(), List.of());
  }

  /** Adds what only a server shows of a model. Its parameters may be of any type. */
  public Values withShown(
      String template, String license, String requires, Map<String, Object> shownParameters) {
    Map<Keyword, String> all = new EnumMap<>(texts);
    all.put(Keyword.TEMPLATE, template.equals(BaseModel.NO_TEMPLATE) ? "" : template);
    all.put(Keyword.REQUIRES, requires);
    return new Values(sources, List.of(license), all, shownParameters, messages, capabilities);
  }

  /** Returns a parameter, unless it is absent or a server has stored it as another type. */
  @SuppressWarnings("unchecked") // The one type that erasure hides is the list of stops.
  public <T> Optional<T> get(Parameter<T> parameter) {
    Object value = parameters.get(parameter.name());
    return parameter.type().isInstance(value) ? Optional.of((T) value) : Optional.empty();
  }

  /** Returns the value of any plain instruction. */
  public Optional<String> text(Keyword keyword) {
    if (keyword == Keyword.FROM) {
      return sources.isEmpty() ? Optional.empty() : Optional.of(sources.get(0));
    }
    if (keyword == Keyword.LICENSE) {
      return licenses.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", licenses));
    }
    return Optional.ofNullable(texts.get(keyword));
  }

  /**
   * Returns a value as the server takes it: empty text if it is absent, and absent if it is empty.
   */
  public String textOrEmpty(Keyword keyword) {
    return texts.getOrDefault(keyword, "");
  }

  /**
   * Returns every value that is set, by its key in {@code ModelSpec.toMap()}: texts, parameters,
   * then the two lists.
   */
  public Map<String, Object> byName() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (Keyword keyword : Keyword.plain()) {
      Optional<String> text = text(keyword);
      if (text.isPresent()) {
        all.put(keyword.id(), text.get());
      }
    }
    for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
      all.putIfAbsent(parameter.getKey(), parameter.getValue());
    }
    if (!messages.isEmpty()) {
      all.put(Instruction.MESSAGES, messages);
    }
    if (!capabilities.isEmpty()) {
      all.put(Keyword.CAPABILITY.id(), capabilities);
    }
    return all;
  }

  /**
   * Like {@link #byName}, with each message as a map, so that any JSON library or log can take it.
   */
  public Map<String, Object> toMap() {
    List<Map<String, String>> maps = new ArrayList<>();
    for (Message message : messages) {
      Map<String, String> map = new LinkedHashMap<>();
      map.put("role", message.role().id());
      map.put("content", message.content());
      maps.add(Collections.unmodifiableMap(map));
    }
    Map<String, Object> plain = byName();
    plain.replace(Instruction.MESSAGES, List.copyOf(maps));
    return Collections.unmodifiableMap(plain);
  }

  /** Returns the values as they read once written, which is what makes two specs equal. */
  public Values asWritten() {
    return new Values(
        sources.stream().map(ModelNames::unambiguous).toList(),
        licenses,
        texts,
        parameters,
        messages,
        capabilities);
  }
}
