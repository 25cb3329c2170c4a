package dev.modelfile.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Locale;

/** Prints JSON for people and for programs. */
final class JsonOutput {
  static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonOutput() {}

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static void print(JsonNode json, Terminal terminal) {
    terminal.printText(json.toPrettyString().replace(System.lineSeparator(), "\n") + "\n");
  }
}
