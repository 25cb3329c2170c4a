package dev.modelfile.springboot;

import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.runtime.ModelfileException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/**
 * Whether the server has each model that the app's chats go to.
 *
 * @param status UP, DOWN or UNKNOWN, as Actuator spells them
 * @param details for each model, the name that answers and its state
 */
record ModelHealth(String status, Map<String, String> details) {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  static ModelHealth of(Startup startup) {
    OllamaClient ollama = startup.clientIfAny().orElse(null);
    if (ollama == null || startup.rules().isEmpty()) {
      return new ModelHealth("UNKNOWN", Map.of());
    }
    String status = "UP";
    Map<String, String> details = new TreeMap<>();
    try {
      for (Map.Entry<String, ChatRules> model : startup.rules().entrySet()) {
        String name = model.getValue().name();
        boolean isThere = has(ollama.withTimeout(TIMEOUT), name);
        details.put(model.getKey(), name + (isThere ? "" : " is not on the server"));
        status = isThere ? status : "DOWN";
      }
    } catch (OllamaException e) {
      // An app that was told to start without a server must not be taken out of service for it.
      boolean needsServer = startup.settings().deploy() != StarterSettings.Deploy.OFF;
      return new ModelHealth(
          needsServer ? "DOWN" : "UNKNOWN", Map.of("error", String.valueOf(e.getMessage())));
    }
    return new ModelHealth(status, details);
  }

  private static boolean has(OllamaClient ollama, String name) {
    try {
      return ollama.show(name).isPresent();
    } catch (ModelfileException hasAValueThatNoFileCanHold) {
      return true;
    }
  }
}
