package dev.modelfile.ollama;

import java.util.Map;

/** Clients for tests. */
final class Clients {
  private Clients() {}

  /** Returns one that logs no warning. */
  static OllamaClient quiet(Map<String, String> environment) {
    return OllamaClient.fromEnvironment(environment).withWarningListener(warning -> {});
  }
}
