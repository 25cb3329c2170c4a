package dev.modelfile.ollama;

import static dev.modelfile.testing.ScriptedOllama.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Diagnostic;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.ScriptedOllama;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Updating a lock, and holding a server to one. It needs no Ollama. */
class LockTest {
  @TempDir Path folder;
  private ScriptedOllama server;
  private OllamaClient ollama;
  private Path lock;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedOllama("0.40.16");
    ollama = Clients.quiet(server.environment(folder.resolve("cache")));
    lock = folder.resolve("ollama.lock");
    server.has("llama3.2", WEIGHTS).put("system", "Old");
    server.has("qwen3:8b", WEIGHTS);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private LockUpdate plan(String... bases) {
    return ollama.planLock(lock, List.of(bases));
  }

  @Test
  void saysWhatChangedAndWritesOnlyWhenAsked() throws IOException {
    LockUpdate first = plan("qwen3:8b", "llama3.2", "llama3.2:latest");
    assertThat(first.changes())
        .map(line -> line.replaceAll("\\p{XDigit}{12}", "#"))
        .containsExactly("added llama3.2:latest #", "added qwen3:8b #");
    assertThat(lock).doesNotExist();
    first.write();
    assertThat(Files.readString(lock)).doesNotContain("/models", "127.0.0.1");
    assertThat(plan("llama3.2").changes()).isEmpty();
    assertThat(plan("llama3.2").isOutdated()).isFalse();

    server.has("llama3.2", WEIGHTS).put("system", "New");
    assertThat(plan("llama3.2").isOutdated()).isTrue();
    assertThat(plan("llama3.2").pruned().changes())
        .map(line -> line.replaceAll("\\p{XDigit}{12}", "#"))
        .containsExactly("moved llama3.2:latest from # to #: system changed", "removed qwen3:8b");
  }

  @Test
  void factsThatChangeUnderOneDigestAreWritten() throws IOException {
    plan("llama3.2").write();
    String whole = Files.readString(lock);
    Files.writeString(lock, whole.replace("Old", "Older"));

    assertThat(plan("llama3.2").changes())
        .containsExactly(
            "updated llama3.2:latest: system changed; the server builds another prompt");
    plan("llama3.2").write();
    assertThat(lock).hasContent(whole);
  }

  @Test
  void anotherServerVersionIsAChangeButMovesNoTag() {
    plan("llama3.2").write();
    server.stub.on("/api/version", 200, "{\"version\":\"0.41.0\"}");

    assertThat(plan("llama3.2").changes())
        .containsExactly("updated llama3.2:latest from Ollama 0.40.16 to 0.41.0");
    assertThat(plan("llama3.2").isOutdated()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"lama3.2, llama3.2:latest", "qwen3, qwen3:8b"})
  void anAbsentBaseIsAnErrorWithTheNearestNameAndIsNotPulled(String name, String nearest) {
    assertThatThrownBy(() -> plan(name))
        .isInstanceOf(OllamaException.class)
        .hasMessageContainingAll(
            "lacks '" + name + "'", "nearest that it has: " + nearest, "ollama pull");
    assertThat(server.stub.posts("/")).map(StubServer.Request::path).isSubsetOf("/api/show");
  }

  @Test
  void aDamagedLockIsWrittenAgainAndALaterOneIsLeft() throws IOException {
    plan("llama3.2").write();
    String whole = Files.readString(lock);
    Files.writeString(lock, "<<<<<<< HEAD\n" + whole);
    assertThat(plan("llama3.2").isOutdated()).isTrue();
    plan("llama3.2").write();
    assertThat(lock).hasContent(whole);

    Files.writeString(lock, whole.replace("lock-format 2", "lock-format 3"));
    assertThatThrownBy(() -> plan("llama3.2")).hasMessageContaining("format 3");
  }

  @Test
  void aFileThatIsNoLockIsNotReplaced() throws IOException {
    lock = Files.writeString(folder.resolve("Modelfile"), "FROM llama3.2");

    assertThatThrownBy(() -> plan("llama3.2")).hasMessageContaining("is not a lock");
  }

  @Test
  void aCheckoutWithCrlfIsUpToDate() throws IOException {
    plan("llama3.2").write();
    String saved = "\uFEFF" + Files.readString(lock).replace("\n", "\r\n");
    Files.writeString(lock, saved);

    plan("llama3.2").write();

    assertThat(Files.readString(lock)).isEqualTo(saved);
  }

  @Test
  void thousandsOfReservedTokensLeaveTheEntrySmall() throws IOException {
    ObjectNode info =
        server.has("big", WEIGHTS).putObject("model_info").put("tokenizer.ggml.eos_token_id", 0);
    ArrayNode tokens = info.putArray("tokenizer.ggml.tokens").add("<|eot_id|>");
    ArrayNode types = info.putArray("tokenizer.ggml.token_type").add(3);
    for (int i = 0; i < 7000; i++) {
      tokens
          .add("<|reserved_special_token_" + i + "|>")
          .add("<unused" + i + ">")
          .add("\n".repeat(i % 30 + 1));
      types.add(3).add(4).add(4);
    }

    plan("big").write();

    assertThat(Files.size(lock)).isLessThan(1000);
    assertThat(ollama.base("big").orElseThrow().endTokens()).containsExactly("<|eot_id|>");
  }

  @Test
  void aBaseThatIsNotTheLockedOneIsAWarningOrARefusal() {
    plan("llama3.2").write();
    ModelSpec spec = Modelfiles.reader().lock(lock).parse("# Support\n\n\nFROM llama3.2");
    List<Diagnostic> warnings = new ArrayList<>();
    ollama = ollama.withWarningListener(warnings::add);
    ollama.withLockedBase(true).create("m", spec);
    assertThat(warnings).isEmpty();

    server.has("llama3.2", WEIGHTS).put("system", "New");
    ollama.create("m", spec);
    assertThat(warnings).singleElement().asString().contains(":4:", "is not the locked one");
    for (ModelSpec refused : List.of(spec, Modelfiles.parse("FROM llama3.2"))) {
      assertThatThrownBy(() -> ollama.withLockedBase(true).ensure("m", refused))
          .isInstanceOfSatisfying(
              OllamaException.class, e -> assertThat(e.isLockMismatch()).isTrue());
    }
    assertThat(server.stub.posts("/api/create")).hasSize(2);
  }

  @Test
  void warningsAgainstTheServersBaseAreLoggedWithNoLock() {
    ModelSpec spec = Modelfiles.parse("FROM llama3.2\nPARAMETER num_ctx 100000");
    server.has("llama3.2", WEIGHTS).putObject("model_info").put("llama.context_length", 8192);

    try (Warnings logged = Warnings.from(OllamaClient.class)) {
      OllamaClient.of(server.stub.uri()).ensure("m", spec);

      assertThat(logged.messages()).anyMatch(warning -> warning.contains("[context-exceeded]"));
    }
  }
}
