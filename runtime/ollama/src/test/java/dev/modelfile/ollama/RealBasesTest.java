package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.PromptSource;
import dev.modelfile.Severity;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.Weights;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.SafetensorsFile;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the lock and the rules against a base to a real server. */
class RealBasesTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final Chat CHAT =
      Chat.builder().user("One").assistant("Two").user("Three").build();

  @TempDir Path folder;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private OllamaClient ollama;

  @BeforeEach
  void connect() {
    ollama = OllamaClient.of(SERVER.uri()).withWarningListener(warnings::add);
  }

  private Path lock(String base) {
    Path lock = folder.resolve("ollama.lock");
    ollama.planLock(lock, List.of(base)).pruned().write();
    return lock;
  }

  static Stream<Arguments> cases() {
    return Fixtures.jsonLines(Path.of("../core").resolve(Fixtures.own("prompt-cases.jsonl")))
        .stream()
        .filter(entry -> entry.has("base") || entry.has("weights"))
        .map(entry -> Arguments.of(entry.get("name").asText(), entry));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void drawsWhatItShouldSettlesAndRendersAsTheServerDoes(String name, JsonNode entry)
      throws IOException {
    JsonNode base = entry.path("base");
    TinyModel.of((entry.has("base") ? base : entry).get("weights")).write(folder.resolve("m.gguf"));
    ModelfileReader reader = Modelfiles.reader().files(FileCheck.REQUIRED);
    if (entry.has("base")) {
      SERVER
          .createWithCli(
              "base",
              Files.writeString(folder.resolve("base.Modelfile"), base.get("text").asText()))
          .succeeded();
      reader = reader.lock(lock("base"));
    }
    Report report =
        reader.check(Files.writeString(folder.resolve("Modelfile"), entry.get("text").asText()));
    List<Diagnostic> offline =
        report.diagnostics().stream().filter(found -> found.severity() != Severity.NOTE).toList();
    ModelSpec spec = report.spec().orElseThrow();

    assertThat(offline.isEmpty()).as("%s", report).isEqualTo(entry.get("want").isEmpty());
    entry
        .get("want")
        .forEach(
            want -> assertThat(offline).anyMatch(found -> found.code().matches(want.asText())));
    ollama.withLockedBase(true).create("child", spec);
    assertThat(ollama.diff("child", spec)).isEmpty();
    if (entry.has("base")) {
      assertThat(warnings).isEqualTo(offline);
      if (spec.effective().promptSource() == PromptSource.TEMPLATE) {
        assertThat(spec.render(CHAT)).isEqualTo(ollama.render("child", CHAT));
      }
    }
  }

  @Test
  void aChildOfAnyLibraryTemplateThatSetsOnlyATemperatureDrawsNothing() throws Exception {
    for (JsonNode entry : Fixtures.jsonLines(Fixtures.shared("library-templates.jsonl"))) {
      Map<String, Object> request =
          Map.of(
              "model",
              "library",
              "from",
              OllamaServer.BASE,
              "template",
              entry.get("template").asText(),
              "stream",
              false);
      assertThat(SERVER.post("/api/create", request).path("status").asText()).isEqualTo("success");
      Path lock = lock("library");
      Report report =
          Modelfiles.reader().lock(lock).checkText("FROM library\nPARAMETER temperature 0.2");

      assertThat(report.diagnostics()).as(entry.get("name").asText()).isEmpty();
      assertThat(report.spec().orElseThrow().base().orElseThrow().template())
          .contains(entry.get("template").asText());
      assertThat(Files.size(lock)).isLessThan(20_000);
    }
  }

  @Test
  void theServerAndTheLockTellWhatTheWeightsDo() throws IOException {
    Path weights = new TinyModel().addBos(true).context(4096).write(folder.resolve("m.gguf"));
    ollama.create(
        "facts",
        Modelfiles.parse(
            "FROM m.gguf\n"
                + "PARAMETER top_p 0.9\n"
                + "PARAMETER num_ctx 1048576\n"
                + "PARAMETER stop b\n"
                + "PARAMETER stop a\n"
                + "MESSAGE user Hi"),
        folder);
    BaseModel base = ollama.base("facts").orElseThrow();
    byte[] first = Files.readAllBytes(lock("facts"));
    Files.delete(lock("facts"));

    assertThat(lock("Facts:latest")).hasBinaryContent(first);
    assertThat(Modelfiles.reader().lock(lock("facts")).parse("FROM facts").base()).contains(base);
    assertThat(base.specialTokens())
        .isEqualTo(Weights.read(weights).toBase().specialTokens())
        .contains("<|im_end|>");
    assertThat(base.addedBos()).contains("<s>");
    assertThat(base.endTokens()).containsExactly("</s>");
    assertThat(base.contextLength()).hasValue(4096);
    assertThat(base.parameters())
        .isEqualTo(Map.of("top_p", 0.9, "num_ctx", 1048576, "stop", List.of("b", "a")));
    assertThat(SERVER.cli("list").succeeded())
        .contains(Lock.shortDigest(base.digest().orElseThrow()));
    assertThat(ollama.base("absent")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FROM tiny:latest:local",
        "FROM gemma.gguf",
        "FROM gemma.gguf\nPARAMETER stop x",
        "FROM ./split-*.gguf",
        "FROM ./two",
        "FROM ./bin",
        "FROM ./listed",
        "FROM ./two/a.gguf\nFROM projector.gguf",
        "FROM tiny\nADAPTER ./lora",
        "FROM ./listed\nADAPTER ./lora"
      })
  void nothingDriftsStraightAfterCreate(String modelfile) throws IOException {
    new TinyModel().architecture("gemma4").write(folder.resolve("gemma.gguf"));
    GgufFile.runnable()
        .with("split.count", (short) 2)
        .write(folder.resolve("split-00001-of-00002.gguf"));
    new GgufFile()
        .with("split.count", (short) 2)
        .tensor("t", 8)
        .write(folder.resolve("split-00002-of-00002.gguf"));
    GgufFile.runnable()
        .seed(1)
        .write(Files.createDirectory(folder.resolve("two")).resolve("a.gguf"));
    GgufFile.runnable().seed(2).write(folder.resolve("two/b.gguf"));
    GgufFile.runnable().write(Files.createDirectory(folder.resolve("bin")).resolve("m.bin"));
    GgufFile.of("clip")
        .with("general.type", "projector")
        .tensor("t", 8)
        .write(folder.resolve("projector.gguf"));
    SafetensorsFile.writeAdapter(folder.resolve("lora"));
    Files.writeString(
        SafetensorsFile.writeModel(folder.resolve("listed")).resolve("tokenizer_config.json"),
        """
        {"chat_template": [{"name": "default", "template": "{% for message in messages %}{{'<|im_start|>' + message['role'] + '\\n' \
        + message['content'] + '<|im_end|>' + '\\n'}}{% endfor %}{% if add_generation_prompt %}{{ '<|im_start|>assistant\\n' }}{% endif %}"}]}
        """);
    ModelSpec spec = Modelfiles.reader().dialect(Dialect.OLLAMA).parse(modelfile);

    ollama.create("settled", spec, folder);

    assertThat(ollama.diff("settled", spec, folder)).isEmpty();
    assertThat(ollama.diff("settled", spec.toBuilder().seed(1).build(), folder))
        .map(Difference::name)
        .containsExactly("seed");
  }

  @ParameterizedTest
  @CsvSource({
    "llama, PARSER qwen3-thinking, true:One<think>Hmm</think>TwoThree",
    "qwen3, '', false:OneTwoThree"
  })
  void thinkingFollowsTheParserAndTheArchitecture(String architecture, String line, String prompt)
      throws IOException {
    GgufFile weights = new TinyModel().architecture(architecture).toGguf();
    if (architecture.equals("qwen3")) {
      weights
          .tensor("blk.0.attn_q_norm.weight", 32)
          .tensor("blk.0.attn_k_norm.weight", 32)
          .with("tokenizer.ggml.merges", List.of("a b"));
    }
    weights.write(folder.resolve("m.gguf"));
    ollama.create("thinker", Modelfiles.parse("FROM m.gguf"), folder);
    ModelSpec spec =
        Modelfiles.reader()
            .lock(lock("thinker"))
            .parse(
                "FROM thinker\nTEMPLATE {{ .Think }}:{{ range .Messages }}{{ .Content }}{{ end }}\n"
                    + line);
    ollama.create("child", spec);
    Chat chat = Chat.builder().user("One").assistant("<think>Hmm</think>Two").user("Three").build();

    assertThat(spec.render(chat)).isEqualTo(ollama.render("child", chat)).isEqualTo(prompt);
  }

  @Test
  void aChildOfAnMlxBaseSettlesUntilTheBaseChanges() throws IOException {
    Path config = SafetensorsFile.writeModel(folder.resolve("w")).resolve("config.json");
    String modelfile =
        Files.writeString(folder.resolve("Modelfile"), "FROM " + folder.resolve("w")).toString();
    ModelSpec child = Modelfiles.parse("FROM mlx\nPARAMETER seed 1");
    for (int round = 0; round < 2; round++) {
      SERVER.cli("create", "--experimental", "mlx", "-f", modelfile).succeeded();

      assertThat(List.of(ollama.ensure("on-mlx", child), ollama.ensure("on-mlx", child)))
          .containsExactly(true, false);
      Files.writeString(config, Files.readString(config) + "\n");
    }
    assertThat(ollama.base("mlx").orElseThrow().format()).contains("safetensors");
  }

  @Test
  void renderAsksTheServerForARenderersPrompt() {
    ollama.create("built-in", Modelfiles.parse("FROM tiny\nRENDERER qwen3-coder\nSYSTEM S"));

    assertThat(ollama.render("built-in", CHAT))
        .startsWith("<|im_start|>system\nS<|im_end|>")
        .contains("Three");
    assertThatThrownBy(() -> ollama.render("absent", CHAT)).hasMessageContaining("not found");
  }
}
