package dev.modelfile.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.ToolCall;
import dev.modelfile.ollama.ChatExchange;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.ContextOverflowException;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.Overflow;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.LockText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FakeOllamaTest {
  private static final String TEMPLATE =
      "{{ if .Tools }}{{ json .Tools }}{{ end }}{{ range .Messages }}{{ .Role }}:{{ .Content }}|{{"
          + " end }}";
  private static final ModelSpec SUPPORT =
      Modelfiles.parse(
          "FROM plain\n"
              + "SYSTEM Brief.\n"
              + "MESSAGE user Ex\n"
              + "MESSAGE assistant Ample\n"
              + "PARAMETER temperature 0.2\n"
              + "PARAMETER seed 1");
  private static final String HI = "'messages':[{'role':'user','content':'Hi'}]";
  private static final List<BaseModel> BASES =
      List.of(
          base("plain")
              .template(TEMPLATE)
              .parameter("stop", List.of("a \"b\"\n", "|"))
              .parameter("num_ctx", 1048576)
              .capabilities(List.of("completion", "tools"))
              .specialTokens(List.of("<s>", "<|end|>"))
              .endTokens(List.of("<|end|>", "."))
              .addedBos("<s>")
              .samplingDefaults(Map.of("top_k", 20, "repeat_penalty", 1.1))
              .build(),
          base("rendered")
              .renderer("qwen3-coder")
              .parser("qwen3-coder")
              .system("Own.")
              .messages(List.of(Message.user("Ex")))
              .capabilities(List.of("completion", "tools"))
              .build(),
          base("jinja").chatTemplate("{% for m in messages %}{{ m.content }}{% endfor %}").build(),
          base("embedder").capabilities(List.of("embedding")).build());

  @TempDir Path folder;
  @AutoClose private FakeOllama ollama;
  private Path lock;
  private OllamaClient client;
  private Calls calls;

  private static BaseModel.Builder base(String name) {
    return BaseModel.builder(name + ":latest")
        .digest(Sha256.hex(name.getBytes(UTF_8)))
        .format("gguf")
        .architecture("llama")
        .contextLength(8192)
        .template(BaseModel.NO_TEMPLATE)
        .capabilities(List.of("completion"));
  }

  @BeforeEach
  void start() throws IOException {
    lock = Files.writeString(folder.resolve("ollama.lock"), LockText.of("0.40.7", BASES));
    ollama = FakeOllama.start(lock);
    client = OllamaClient.of(ollama.uri());
    calls = new Calls(ollama.uri());
    client.create("support", SUPPORT);
  }

  private Calls.Answer chat(String members) throws Exception {
    return calls.post("/api/chat", "{'model':'support','stream':false," + members + "}");
  }

  @Test
  void recordsWhatTheModelWouldGet() throws Exception {
    chat(HI + ",'options':{'seed':7.0,'top_p':0.9,'unknown':1,'temperature':null}");

    assertThat(ollama.lastPrompt()).isEqualTo("system:Brief.|user:Ex|assistant:Ample|user:Hi|");
    assertThat(ollama.lastChat().model()).isEqualTo("support");
    assertThat(ollama.lastChat().messages())
        .map(Message::content)
        .containsExactly("Brief.", "Ex", "Ample", "Hi");
    assertThat(ollama.lastChat().options())
        .isEqualTo(
            Map.of(
                "temperature",
                0.2,
                "seed",
                7,
                "top_p",
                0.9,
                "num_ctx",
                1048576,
                "stop",
                List.of("a \"b\"\n", "|"),
                "top_k",
                20,
                "repeat_penalty",
                1.1));
  }

  @Test
  void lockingAgainstItGivesTheLockThatItStartedFrom() throws IOException {
    Path again = folder.resolve("again.lock");

    client.planLock(again, BASES.stream().map(BaseModel::name).toList()).write();

    assertThat(again).hasSameTextualContentAs(lock);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "rendered", "jinja", "support"})
  void whatOurClientDeploysShowsNoDifference(String base) {
    ModelSpec spec =
        Modelfiles.parse(
            "FROM "
                + base
                + "\n"
                + "SYSTEM \"\"\"A \"b\"\n"
                + "é\"\"\"\n"
                + "LICENSE MIT\n"
                + "REQUIRES 0.14.0\n"
                + "PARAMETER stop END\n"
                + "PARAMETER use_mmap false");

    assertThat(client.ensure("app", spec)).isTrue();
    assertThat(client.ensure("app", spec)).isFalse();
    String pinned = client.pin("app", spec);
    assertThat(client.diff(pinned, spec)).isEmpty();
    assertThat(client.diff("app", spec.toBuilder().unset("stop").build())).isNotEmpty();
    assertThat(client.prune("app", 0)).containsExactly(pinned);
  }

  @Test
  void localWeightsAreTakenAndNotOpened() throws Exception {
    GgufFile.runnable().write(folder.resolve("own.gguf"));
    ModelSpec spec =
        Modelfiles.load(
            Files.writeString(
                folder.resolve("Modelfile"), "FROM ./own.gguf\nTEMPLATE [{{ .Prompt }}]"));

    assertThat(client.ensure("support", spec)).isTrue();
    assertThat(client.ensure("support", spec)).isFalse();
    chat(HI);
    assertThat(ollama.lastPrompt()).isEqualTo("[Hi]");
  }

  @ParameterizedTest
  @CsvSource({
    "rendered, '', RENDERER",
    "jinja, '', Jinja",
    "plain, ',\"images\":[\"AAAA\"]', image"
  })
  void aPromptThatOnlyAServerKnowsPointsToTheMessages(String model, String more, String why)
      throws Exception {
    Calls.Answer answer =
        calls.post(
            "/api/chat",
            "{'model':'" + model + "','messages':[{'role':'user','content':'Hi'" + more + "}]}");

    assertThat(answer.status()).isEqualTo(200);
    assertThatThrownBy(ollama::lastPrompt)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(why, "messages()");
    assertThat(ollama.lastChat().messages()).endsWith(Message.user("Hi"));
  }

  @Test
  void chatsTakeTheScriptInOrderAndThenTheLastText() throws Exception {
    assertThat(chat(HI).json().at("/message/content").asText()).isEqualTo("OK");
    ollama.reply("One").fail(503, "busy").reply(ToolCall.of("now", Map.of("zone", "UTC")));

    assertThat(chat(HI).json().at("/message/content").asText()).isEqualTo("One");
    assertThat(chat(HI)).isEqualTo(new Calls.Answer(503, "{\"error\":\"busy\"}"));
    assertThat(chat(HI).json().at("/message/tool_calls/0/function/arguments/zone").asText())
        .isEqualTo("UTC");
    assertThat(chat(HI).json().at("/message/content").asText()).isEqualTo("One");
    assertThat(ollama.chats()).hasSize(5);
  }

  @Test
  void aStreamComesInPartsAndEndsWithDone() throws Exception {
    ollama.reply(" Two \"wörds\"\n");

    List<String> lines =
        calls.post("/api/generate", "{'model':'support','prompt':'Hi'}").body().lines().toList();

    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(new ObjectMapper().readTree(line).get("response").asText());
    }
    assertThat(text).hasToString(" Two \"wörds\"\n");
    assertThat(lines).hasSize(3).last().asString().contains("\"done\":true");
  }

  @Test
  void anOverflowIsRefusedOrLosesTheExamplesFirst() throws Exception {
    ollama.overflowAbove(3);

    assertThatThrownBy(() -> client.requireFits("support", Chat.builder().user("Hi").build()))
        .isInstanceOf(ContextOverflowException.class);
    assertThatThrownBy(ollama::lastChat).hasMessageContaining("exceeds the context length");
    chat(HI);
    assertThat(ollama.lastPrompt()).isEqualTo("system:Brief.|assistant:Ample|user:Hi|");
  }

  @Test
  void theSearchOfTrimDoesNotUseUpTheScript() throws Exception {
    ollama.overflowAbove(10).reply("First").reply("Second");
    String turns = "{'role':'user','content':'q'},{'role':'assistant','content':'a'},".repeat(100);
    ChatExchange exchange =
        ChatRules.of("support", SUPPORT)
            .withOverflow(Overflow.TRIM)
            .start(
                ("{'model':'support','stream':false,'messages':["
                        + turns
                        + "{'role':'user','content':'Hi'}]}")
                    .replace('\'', '"'),
                "");

    Calls.Answer answer;
    do {
      answer = calls.post("/api/chat", exchange.body());
    } while (exchange.needsReply(answer.status())
        && exchange.sendsAgain(answer.status(), answer.body()));

    assertThat(answer.json().at("/message/content").asText()).isEqualTo("First");
    assertThat(ollama.chats())
        .singleElement()
        .satisfies(chat -> assertThat(chat.messages()).hasSize(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/api/pull | {'model':'plain'} | 501 | POST /api/pull",
        "/api/embed | {} | 501 | real Ollama",
        "/api/create | {'model':'a','from':'absent'} | 404 | modelfile lock",
        "/api/create | {'model':'a','from':'Plain'} | 404 | pulls nothing",
        "/api/create | {'model':'a','files':{'a.gguf':'sha256:00'}} | 400 | not been uploaded",
        "/api/blobs/sha256:00 | text | 400 | digest mismatch",
        "/api/chat | {'model':'embedder','messages':[]} | 400 | does not support chat"
      })
  void whatItCannotDoIsRefusedWithTheReason(String path, String body, int status, String words)
      throws Exception {
    Calls.Answer answer = calls.post(path, body);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.json().get("error").asText()).contains(words);
  }

  @Test
  void aLockThatIsAbsentOrDamagedSaysSo() throws IOException {
    assertThatThrownBy(() -> FakeOllama.start(folder.resolve("absent.lock")))
        .hasMessageContainingAll("absent.lock", "modelfile lock");
    Files.writeString(lock, "<<<<<<< HEAD\n");
    assertThatThrownBy(() -> FakeOllama.start(lock))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("ollama.lock");
  }
}
