package dev.modelfile.ollama;

import static dev.modelfile.testing.ScriptedOllama.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.ScriptedOllama;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pinned names and pruning. */
class PinTest {
  private static final String TEXT =
      """
      FROM base
      SYSTEM Café
      PARAMETER temperature 0.7
      PARAMETER stop b
      PARAMETER stop a
      PARAMETER num_ctx 64
      MESSAGE user Hi
      LICENSE MIT
      """;

  @TempDir Path folder;
  @AutoClose private final ScriptedOllama server;
  private OllamaClient ollama;

  PinTest() throws IOException {
    server = new ScriptedOllama("0.33.0");
  }

  @BeforeEach
  void start() {
    ollama = Clients.quiet(server.environment(folder));
    server.has("base", WEIGHTS);
  }

  @Test
  void aCapabilityChangesTheTag() throws IOException {
    try (ScriptedOllama later = new ScriptedOllama("0.40.16")) {
      later.has("base", WEIGHTS);
      OllamaClient client = Clients.quiet(later.environment(folder));
      String plain = client.pin("m", Modelfiles.parse("FROM base"));

      // The stub makes no model, so only the request shows the name.
      assertThatThrownBy(() -> client.pin("m", Modelfiles.parse("FROM base\nCAPABILITY vision")))
          .hasMessageContaining("CAPABILITY vision");
      assertThat(later.stub.posts("/api/create").get(1).json().get("model").asText())
          .startsWith("m:mf-")
          .isNotEqualTo(plain);
    }
  }

  private void lists(String route, String... namesDigestsAndDays) {
    ObjectNode reply = Json.object();
    reply.putArray("models");
    for (String model : namesDigestsAndDays) {
      String[] parts = model.split(" ", -1);
      reply
          .withArrayProperty("models")
          .addObject()
          .put("name", parts[0])
          .put("digest", parts[1])
          .put("modified_at", "2026-01-0" + parts[2]);
    }
    server.stub.on(route, 200, reply.toString());
  }

  /** The digits are the start of sha256sum's for the text that docs/deploying.md describes. */
  @ParameterizedTest
  @CsvSource({
    "support, support:mf-d3a4f7a3f1f1",
    "support:latest, support:mf-d3a4f7a3f1f1",
    "team/bot:v1, team/bot:v1-mf-d3a4f7a3f1f1"
  })
  void theTagIsAStoredFormat(String name, String pinned) {
    lists("/api/tags", "base:latest 0123 1T00:00:00Z");

    assertThat(ollama.pin(name, Modelfiles.parse(TEXT))).isEqualTo(pinned);
  }

  @Test
  void onlyTheContentCounts() throws IOException {
    String pinned = ollama.pin("m", Modelfiles.parse(TEXT));
    for (String same :
        List.of(
            "# Note\n" + TEXT.replace("\n", "\r\n"),
            TEXT.replace("Café", "\"\"\"Café\"\"\""),
            TEXT.replace("0.7", "0.70"),
            TEXT.replace("FROM base\n", "") + "FROM base:latest\nTEMPLATE \"\"")) {
      assertThat(ollama.pin("m", Modelfiles.parse(same))).as(same).isEqualTo(pinned);
    }
    Set<String> others = new HashSet<>(Set.of(pinned));
    for (String other :
        List.of(
            TEXT.replace("Café", "Cafe"),
            TEXT.replace("0.7", "0.8"),
            TEXT.replace("user Hi", "assistant Hi"),
            TEXT + "PARSER qwen3")) {
      assertThat(others.add(ollama.pin("m", Modelfiles.parse(other)))).as(other).isTrue();
    }
    server.has("base", WEIGHTS).put("system", "Moved");
    assertThat(others.add(ollama.pin("m", Modelfiles.parse(TEXT)))).isTrue();
    for (int seed = 0; seed < 2; seed++) {
      GgufFile.runnable().seed(seed).write(folder.resolve("w.gguf"));
      assertThat(others.add(ollama.pin("m", Modelfiles.parse("FROM w.gguf"), folder))).isTrue();
    }
  }

  @Test
  void aLongTagStillGivesAValidName() {
    String pinned = ollama.pin("m:" + "t".repeat(80), Modelfiles.parse(TEXT));

    assertThat(ModelNames.isName(pinned)).isTrue();
    assertThat(ollama.pin("m:" + "t".repeat(79), Modelfiles.parse(TEXT))).isNotEqualTo(pinned);
  }

  @Test
  void aNameMadeBeforeTheBaseWasPulledDoesNotStay() throws IOException {
    server.lacks("base");
    server.onCreate(() -> server.has("base", WEIGHTS));
    String pinned = ollama.pin("m", Modelfiles.parse(TEXT));

    List<StubServer.Request> created = server.stub.posts("/api/create");
    assertThat(created.get(1).json().get("model").asText()).isEqualTo(pinned);
    assertThat(deleted())
        .containsExactly(created.get(0).json().get("model").asText())
        .doesNotContain(pinned);
  }

  @Test
  void aPinnedBaseIsNeverPulled() {
    assertThatThrownBy(() -> ollama.create("m", Modelfiles.parse("FROM gone:mf-0123456789ab")))
        .hasMessageContaining("Pin that model again");
    assertThat(server.stub.posts("/api/create")).isEmpty();
  }

  private List<String> deleted() throws IOException {
    List<String> names = new ArrayList<>();
    for (StubServer.Request request : server.stub.requests()) {
      if (request.method().equals("DELETE")) {
        names.add(request.json().get("model").asText());
      }
    }
    return names;
  }

  @Test
  void pruningKeepsTheNewestTheLoadedAndAllThatIsNotAPinnedNameOfThatModel() throws IOException {
    lists(
        "/api/tags",
        "m:mf-00000000000a a 9T01:00:00+05:00",
        "m:mf-00000000000b b 8T23:00:00Z",
        "m:mf-00000000000c c 3T00:00:00Z",
        "m:mf-00000000000d d 2T00:00:00Z",
        "m:mf-00000000000e e 1T00:00:00Z",
        "m:latest d 1T00:00:00Z",
        "m:mf-backup f 1T00:00:00Z",
        "m:v1-mf-00000000000f f 1T00:00:00Z",
        "m-eu:mf-00000000000f f 1T00:00:00Z",
        "team/m:mf-00000000000f f 1T00:00:00Z",
        "m:mf-00000000000ff f 1T00:00:00Z");
    lists("/api/ps", "m:mf-00000000000c x 1T00:00:00Z", "m:latest d 1T00:00:00Z");

    assertThat(ollama.prunable("M:latest", 1))
        .containsExactly("m:mf-00000000000a", "m:mf-00000000000e");
    assertThat(ollama.prunable("m:v1", 0)).containsExactly("m:v1-mf-00000000000f");
    assertThat(ollama.prune("m", 9)).isEmpty();
    assertThatThrownBy(() -> ollama.prune("m", -1)).isInstanceOf(IllegalArgumentException.class);
    assertThat(deleted()).isEmpty();
    assertThat(ollama.prune("m", 1))
        .isEqualTo(deleted())
        .containsExactly("m:mf-00000000000a", "m:mf-00000000000e");
  }

  @Nested
  class OnARealServer {
    @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

    @Test
    void eightInstancesAtOnceGetOneNameAndALaterOneCreatesNothing() throws IOException {
      try (StubServer proxy = SERVER.recordingProxy()) {
        for (int round = 0; round < 5; round++) {
          ModelSpec spec = Modelfiles.parse("FROM tiny\nSYSTEM Version " + round);
          List<CompletableFuture<String>> starts = new ArrayList<>();
          for (int instance = 0; instance < 8; instance++) {
            starts.add(
                CompletableFuture.supplyAsync(
                    () ->
                        Clients.quiet(Map.of("OLLAMA_HOST", SERVER.uri().toString()))
                            .pin("app", spec),
                    work -> new Thread(work).start()));
          }
          String pinned =
              Clients.quiet(Map.of("OLLAMA_HOST", SERVER.uri().toString())).pin("app", spec);

          assertThat(starts).map(CompletableFuture::join).containsOnly(pinned);
          assertThat(Clients.quiet(Map.of("OLLAMA_HOST", proxy.uri().toString())).pin("app", spec))
              .isEqualTo(pinned);
          assertThat(OllamaClient.of(SERVER.uri()).show(pinned).orElseThrow().system())
              .contains("Version " + round);
        }
        assertThat(proxy.posts("/api/create")).isEmpty();
      }
    }

    @Test
    void pruningSparesTheModelThatIsAnswering() {
      OllamaClient real = Clients.quiet(Map.of("OLLAMA_HOST", SERVER.uri().toString()));
      List<String> pinned = new ArrayList<>();
      for (int version = 0; version < 3; version++) {
        pinned.add(real.pin("pruned", Modelfiles.parse("FROM tiny\nPARAMETER seed " + version)));
      }
      real.render(pinned.get(0), Chat.builder().user("Hi").build());

      assertThat(real.prune("pruned", 1)).containsExactly(pinned.get(1));
      assertThat(pinned)
          .map(name -> real.show(name).isPresent())
          .containsExactly(true, false, true);
    }
  }
}
