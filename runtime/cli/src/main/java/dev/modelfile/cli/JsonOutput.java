package dev.modelfile.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** Prints JSON for people and for programs. */
final class JsonOutput {
  static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonOutput() {}

  static void print(JsonNode json, Terminal terminal) {
    terminal.printText(json.toPrettyString().replace(System.lineSeparator(), "\n") + "\n");
  }
}
