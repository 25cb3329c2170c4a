package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.SafetensorsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes the fuzzers' first inputs, and runs each target on them and on their every prefix. */
class FuzzSeedsTest {
  private interface Target {
    void run(byte[] input) throws IOException;
  }

  @Test
  void reader() throws IOException {
    List<byte[]> seeds =
        Fixtures.jsonLines(Fixtures.own("modelfile-cases.jsonl")).stream()
            .map(entry -> entry.path("text").asText().getBytes(UTF_8))
            .toList();
    survives("reader", seeds, Fuzz.Reader::fuzzerTestOneInput);
  }

  @Test
  void lock() throws IOException {
    survives(
        "lock",
        List.of(Files.readAllBytes(Fixtures.own("locks/format-1.lock"))),
        Fuzz.Lock::fuzzerTestOneInput);
  }

  @Test
  void template() throws IOException {
    Stream<String> seeds =
        Stream.of(
            "{{- range $i, $m := .Messages -}}{{ if eq .Role `user` }}{{ continue }}{{ else if and"
                + " $i .ToolCalls }}{{ json . }}{{ break }}{{ end }}{{ else }}x{{ end }}",
            "{{ define \"t\" }}{{ with .System }}{{ slice . 1 | html | js | urlquery }}{{ end }}{{"
                + " end }}{{ block \"b\" . }}{{ template \"t\" . }}{{ end }}{{/* c */}}",
            "{{ printf \"%+05.2f %q %[1]x %c\" 1e3 \"\\x41\\u00e9\\101\" 'a' 0x1_F 2i }}{{ $x :="
                + " (index .Prompt 0) }}{{ $x = lt $x 1 }}{{ .Response | len }}",
            "{{ if .Messages }}{{ range .Tools }}{{ range .Function.Parameters.Properties }}{{"
                + " toTypeScriptType . }}{{ range .Properties.All }}{{ println . }}{{ end }}{{ end"
                + " }}{{ end }}{{ end }}");
    survives(
        "template",
        seeds.map(seed -> seed.getBytes(UTF_8)).toList(),
        Fuzz.Template::fuzzerTestOneInput);
  }

  @Test
  void weights(@TempDir Path folder) throws IOException {
    Path gguf =
        GgufFile.of("llama")
            .with("tokenizer.ggml.tokens", List.of("<|a|>", "b"))
            .with("tokenizer.ggml.eos_token_ids", List.of(1))
            .with("general.alignment", 32)
            .with("general.file_type", 1)
            .with("split.count", (short) 1)
            .tensor("t", 8)
            .write(folder.resolve("g"));
    String json =
        "{\"text_config\":{\"eos_token_id\":[1]},\"added_tokens\":[{\"id\":1,\"content\":\"\\u0041\"}],\"weight_map\":{\"t\":\"model.safetensors\"}}";
    survives(
        "weights",
        List.of(
            Files.readAllBytes(gguf),
            Files.readAllBytes(SafetensorsFile.write(folder.resolve("s"), "lora")),
            json.getBytes(UTF_8)),
        Fuzz.WeightsFile::fuzzerTestOneInput);
  }

  private static void survives(String name, List<byte[]> seeds, Target target) throws IOException {
    Path corpus = Files.createDirectories(Path.of("target/fuzz", name));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed" + i), seeds.get(i));
      for (int length = 0; length <= seeds.get(i).length; length++) {
        byte[] input = Arrays.copyOf(seeds.get(i), length);
        assertThatCode(() -> target.run(input))
            .as(new String(input, UTF_8))
            .doesNotThrowAnyException();
      }
    }
  }
}
