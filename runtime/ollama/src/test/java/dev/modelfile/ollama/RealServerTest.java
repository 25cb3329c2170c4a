package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.SafetensorsFile;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealServerTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final String EVERYTHING =
      """
      TEMPLATE \"""{{ .System }}
      RENDERER inside {{ .Prompt }}\"""
      SYSTEM \"""Be "brief", é🙂.
      FROM inside\"""
      PARAMETER temperature 0.123456789
      PARAMETER num_ctx 1048576
      PARAMETER seed 2147483647
      PARAMETER use_mmap false
      PARAMETER stop "a\t\\ "b"
      PARAMETER stop <|im_end|>
      LICENSE MIT
      PARSER qwen3.5
      REQUIRES 0.14.0
      MESSAGE user Hi
      MESSAGE assistant Hello
      """;

  @TempDir Path folder;
  private OllamaClient ollama;

  @BeforeEach
  void connect() {
    ollama = OllamaClient.of(SERVER.uri()).withWarningListener(warning -> {});
  }

  @ParameterizedTest
  @ValueSource(strings = {"FROM tiny\n", "FROM ./w.gguf\nADAPTER a.gguf\n"})
  void createGivesTheModelThatOllamaCreateGives(String from) throws IOException {
    GgufFile.runnable().seed(1).write(folder.resolve("w.gguf"));
    GgufFile.of("llama")
        .with("general.type", "adapter")
        .tensor("a.lora_a", 8)
        .write(folder.resolve("a.gguf"));
    Path modelfile = Files.writeString(folder.resolve("Modelfile"), from + EVERYTHING);

    ollama.create("ours", Modelfiles.load(modelfile));
    SERVER.createWithCli("theirs", modelfile).succeeded();

    assertThat(SERVER.manifest("ours")).isEqualTo(SERVER.manifest("theirs"));
    assertThat(ollama.diff("theirs", Modelfiles.load(modelfile))).isEmpty();
  }

  @Test
  void showAndTheOutputOfOllamaShowGiveTheSpecBack() {
    ModelSpec spec =
        Modelfiles.parse("FROM tiny\n" + EVERYTHING).toBuilder().temperature(0.5).build();
    ollama.create("shown", spec);

    ModelSpec shown = ollama.show("shown").orElseThrow();
    ModelSpec printed = Modelfiles.parse(SERVER.cli("show", "--modelfile", "shown").succeeded());

    assertThat(shown)
        .isEqualTo(spec.toBuilder().from(shown.from()).build())
        .isEqualTo(printed.toBuilder().requires("0.14.0").build());
    assertThat(ollama.show("absent")).isEmpty();
  }

  @Test
  void aSecondEnsureUploadsAndCreatesNothing() throws IOException {
    Path weights = GgufFile.runnable().seed(2).write(folder.resolve("w.gguf"));
    ModelSpec spec = Modelfiles.parse("FROM ./w.gguf\n" + EVERYTHING);
    List<Long> progress = new ArrayList<>();
    try (StubServer proxy = SERVER.recordingProxy()) {
      OllamaClient watched =
          OllamaClient.of(proxy.uri())
              .withUploadListener((file, sent, total) -> progress.add(sent));

      assertThat(
              List.of(watched.ensure("once", spec, folder), watched.ensure("once", spec, folder)))
          .containsExactly(true, false);
      assertThat(proxy.posts("/api/create")).hasSize(1);
      watched.create("twice", spec, folder);
      assertThat(proxy.posts("/api/blobs")).hasSize(1);
    }
    assertThat(progress).startsWith(0L).endsWith(Files.size(weights)).isSorted();

    GgufFile.runnable().seed(3).write(weights);
    assertThat(ollama.diff("once", spec, folder)).map(Difference::name).containsExactly("from");
  }

  @Test
  void whatIsInheritedIsNoDriftAndADeletedLineIs() {
    ollama.create(
        "parent",
        Modelfiles.parse(
            "FROM tiny\n"
                + "SYSTEM base\n"
                + "PARAMETER top_k 3\n"
                + "PARAMETER stop x\n"
                + "LICENSE base\n"
                + "MESSAGE user base"));
    ModelSpec bare = Modelfiles.parse("FROM parent");
    ModelSpec full = Modelfiles.parse("FROM parent\n" + EVERYTHING);

    assertThat(ollama.diff("child", bare)).map(Difference::name).containsExactly("model");
    assertThat(List.of(ollama.ensure("child", full), ollama.ensure("child", full)))
        .containsExactly(true, false);
    assertThat(ollama.diff("child", bare))
        .map(Difference::name)
        .containsExactlyInAnyOrder(
            "template",
            "system",
            "temperature",
            "num_ctx",
            "seed",
            "use_mmap",
            "stop",
            "license",
            "parser",
            "requires",
            "messages");
    assertThat(ollama.diff("child", full.toBuilder().seed(2147483646).build()))
        .singleElement()
        .hasToString("seed: expected '2147483646', but the server has '2147483647'");
    assertThat(List.of(ollama.ensure("child", bare), ollama.ensure("child", bare)))
        .containsExactly(true, false);
  }

  @Test
  void aModelThatIsItsOwnBaseOrHasLostItSettles() {
    ollama.create("self", Modelfiles.parse("FROM tiny"));
    ModelSpec onItself = Modelfiles.parse("FROM self:latest\nLICENSE MIT\nPARAMETER seed 1");
    assertThat(List.of(ollama.ensure("self", onItself), ollama.ensure("self", onItself)))
        .containsExactly(true, false);

    ModelSpec orphan = Modelfiles.parse("FROM self\nSYSTEM s");
    ollama.create("orphan", orphan);
    SERVER.cli("rm", "self").succeeded();
    assertThat(ollama.diff("orphan", orphan)).isEmpty();
    assertThat(ollama.diff("orphan", orphan.toBuilder().from("other").build()))
        .map(Difference::name)
        .containsExactly("from");
  }

  @Test
  void aConvertedFolderIsRecognisedUntilItChanges() throws IOException {
    SafetensorsFile.write(folder.resolve("m/model.safetensors"), "model.embed_tokens.weight");
    Files.writeString(folder.resolve("m/tokenizer.json"), "{}");
    String config =
        "{\"architectures\": [\"LlamaForCausalLM\"], \"num_attention_heads\": 1,"
            + " \"max_position_embeddings\": %d}";
    ModelSpec spec = Modelfiles.parse("FROM ./m");
    List<Boolean> created = new ArrayList<>();
    for (int contextLength : List.of(64, 64, 128, 64, 64)) {
      Files.writeString(folder.resolve("m/config.json"), config.replace("%d", "" + contextLength));
      created.add(ollama.ensure("converted", spec, folder));
    }

    assertThat(created).containsExactly(true, false, true, true, false);
  }

  static Stream<Arguments> renders() throws IOException {
    JsonNode requests = new ObjectMapper().readTree(Fixtures.own("requests.json").toFile());
    String turns = "[{{ .System }}|{{ .Prompt }}|{{ .Response }}]";
    String messages =
        "{{ .System }}{{ json .Tools }}{{ range .Tools }}{{ . }}{{ end }}{{ .Think }}{{ range"
            + " .Messages }}{{ . }}{{ if .Thinking }}<t>{{ .Thinking }}</t>{{ end }}{{ end }}";
    String fill = "{{ if .Suffix }}{{ .Prompt }}<gap>{{ .Suffix }}{{ else }}" + turns + "{{ end }}";
    return Stream.of(
            Stream.of("one-turn", "repeats", "prefill", "awkward-text")
                .flatMap(
                    name ->
                        Stream.of(turns, messages)
                            .map(template -> Arguments.of(template, requests.get(name)))),
            Stream.of("tool-round-trip", "think", "no-think")
                .map(name -> Arguments.of(messages, requests.get(name))),
            Stream.of(
                    requests.get("fill-in"),
                    new ObjectMapper().readTree("{\"system\": \"own\", \"prompt\": \"p\"}"),
                    new ObjectMapper().readTree("{\"prompt\": \"p\", \"raw\": true}"),
                    new ObjectMapper()
                        .readTree(
                            "{\"prompt\": \"p\", \"template\": \"{{ .System }}/{{ .Prompt }}\"}"))
                .map(request -> Arguments.of(fill, request)))
        .flatMap(cases -> cases);
  }

  @ParameterizedTest
  @MethodSource("renders")
  void renderGivesTheServersPrompt(String template, ObjectNode request) throws Exception {
    ModelSpec spec =
        Modelfiles.builder()
            .ollama("0.24")
            .from(OllamaServer.BASE)
            .template(template)
            .system("S")
            .user("U")
            .assistant("A")
            .numCtx(8192)
            .build();
    ollama.create("rendered", spec);

    JsonNode reply =
        SERVER.post(
            request.has("prompt") ? "/api/generate" : "/api/chat",
            request
                .deepCopy()
                .put("model", "rendered")
                .put("_debug_render_only", true)
                .put("stream", false));

    Chat chat = OllamaJson.chat(request.toString());
    assertThat(spec.render(chat))
        .as("%s", reply)
        .isEqualTo(ollama.render("rendered", chat))
        .isEqualTo(reply.at("/_debug_info/rendered_template").asText());
  }

  @Test
  void aFeatureThatThisServerLacksIsRefused() {
    assertThatThrownBy(() -> ollama.create("future", Modelfiles.parse("FROM tiny\nREQUIRES 99.0")))
        .isInstanceOf(OllamaException.class)
        .hasMessageContaining("REQUIRES 99.0");
    assertThatThrownBy(() -> ollama.create("not a name", Modelfiles.parse("FROM tiny")))
        .hasMessageContaining("invalid model name");
  }
}
