package dev.modelfile.runtime;

import dev.modelfile.Message;
import dev.modelfile.runtime.internal.syntax.Instruction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a Modelfile's values into text, numbers, lists and maps, which any JSON library or log can
 * take.
 */
final class PlainValues {
  static final String ROLE = "role";
  static final String CONTENT = "content";

  private PlainValues() {}

  static Map<String, Object> of(Map<String, Object> values) {
    Map<String, Object> plain = new LinkedHashMap<>(values);
    if (values.get(Instruction.MESSAGES) instanceof List<?> messages) {
      List<Map<String, String>> maps = new ArrayList<>();
      for (Object each : messages) {
        Message message = (Message) each;
        Map<String, String> map = new LinkedHashMap<>();
        map.put(ROLE, message.role().id());
        map.put(CONTENT, message.content());
        maps.add(Collections.unmodifiableMap(map));
      }
      plain.put(Instruction.MESSAGES, List.copyOf(maps));
    }
    return Collections.unmodifiableMap(plain);
  }
}
