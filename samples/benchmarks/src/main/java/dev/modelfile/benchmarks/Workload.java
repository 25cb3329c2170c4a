package dev.modelfile.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.Chat;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.PromptTemplate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A template and a request, from the file that {@code bench.workloads} names. */
record Workload(String name, PromptTemplate template, Chat chat) {
  static Path file() {
    return Path.of(System.getProperty("bench.workloads", "workloads.json"));
  }

  static List<Workload> all() throws IOException {
    List<Workload> all = new ArrayList<>();
    for (JsonNode entry : new ObjectMapper().readTree(file().toFile())) {
      all.add(
          new Workload(
              entry.get("name").asText(),
              PromptTemplate.parse(entry.get("template").asText()),
              OllamaJson.chat(entry.get("request").toString())));
    }
    return all;
  }

  static Workload named(String name) throws IOException {
    return all().stream().filter(workload -> workload.name.equals(name)).findFirst().orElseThrow();
  }
}
