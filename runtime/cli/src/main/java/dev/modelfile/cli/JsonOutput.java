package dev.modelfile.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.ollama.internal.wire.Json;
import java.util.Locale;

/** Prints JSON for people and for programs. */
final class JsonOutput {

  private JsonOutput() {}

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static void print(JsonNode json, Terminal terminal) {
    terminal.printText(Json.writeIndented(json) + "\n");
  }
}
