package dev.modelfile.runtime.internal.check;

import dev.modelfile.Message;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a Modelfile says, whatever its comments and layout.
 *
 * @param texts the instructions that have a single value, which is all but FROM and LICENSE
 */
public record Settings(
    List<String> sources,
    List<String> licenses,
    Map<Keyword, String> texts,
    Map<String, Object> parameters,
    List<Message> messages) {

  /** Returns the value of any plain instruction. */
  public Optional<String> text(Keyword keyword) {
    return switch (keyword) {
      case FROM -> sources.stream().findFirst();
      case LICENSE ->
          licenses.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", licenses));
      default -> Optional.ofNullable(texts.get(keyword));
    };
  }

  /**
   * Returns a value as the server takes it: empty text if it is absent, and absent if it is empty.
   */
  public String textOrEmpty(Keyword keyword) {
    return texts.getOrDefault(keyword, "");
  }

  /**
   * Returns every value that is set: instructions by keyword, then parameters, then {@code
   * messages}.
   */
  public Map<String, Object> byName() {
    Map<String, Object> all = new LinkedHashMap<>();
    Keyword.plain()
        .forEach(keyword -> text(keyword).ifPresent(text -> all.put(keyword.id(), text)));
    parameters.forEach(all::putIfAbsent);
    if (!messages.isEmpty()) {
      all.put("messages", messages);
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
        messages);
  }
}
