package dev.modelfile.runtime.internal.check;

import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a Modelfile says, whatever its comments and layout.
 *
 * @param texts the instructions that have a single value, which is all but FROM and LICENSE
 * @param capabilities the names in its CAPABILITY lines
 */
public record Settings(
    List<String> sources,
    List<String> licenses,
    Map<Keyword, String> texts,
    Map<String, Object> parameters,
    List<Message> messages,
    List<String> capabilities) {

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

  /** Returns the values as they read once written, which is what makes two specs equal. */
  public Settings asWritten() {
    return new Settings(
        sources.stream().map(ModelNames::unambiguous).toList(),
        licenses,
        texts,
        parameters,
        messages,
        capabilities);
  }
}
