package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.Chat;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.Command;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.SafetensorsFile;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that a real server will not produce on demand. */
class FaultsTest {
  private static final ModelSpec SPEC = Modelfiles.parse("FROM base");

  @TempDir Path folder;
  private StubServer stub;
  private OllamaClient ollama;

  @BeforeEach
  void start() throws IOException {
    stub =
        new StubServer()
            .on("/api/version", 200, "{\"version\":\"0.24.0\"}")
            .on("/api/tags", 200, "{\"models\":[]}")
            .on("/api/show", 404, "{\"error\":\"model not found\"}");
    ollama = OllamaClient.of(stub.uri());
  }

  @AfterEach
  void stop() {
    stub.close();
  }

  private void assertCreateFails(ModelSpec spec, String... words) {
    assertThatThrownBy(() -> ollama.create("m", spec, folder))
        .isInstanceOf(OllamaException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void nothingListening() {
    stub.close();
    assertCreateFails(SPEC, "nothing is listening at " + stub.uri(), "ollama serve");
    assertThatThrownBy(() -> ollama.show("m")).hasMessageNotContaining("OLLAMA_HOST");
    assertThatThrownBy(
            () ->
                OllamaClient.fromEnvironment(Map.of("OLLAMA_HOST", stub.uri().toString()))
                    .show("m"))
        .hasMessageContaining("set OLLAMA_HOST");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 404})
  void notOllama(int status) {
    stub.on("/api/version", status, "<html>\033[2J").on("/api/show", status, "<html>");
    assertCreateFails(SPEC, "is not Ollama", "<html><U+001B>");
    assertThatThrownBy(() -> ollama.diff("m", SPEC)).hasMessageContaining("is not Ollama");
  }

  @Test
  void anErrorLineUnderHttp200() {
    stub.on("/api/create", 200, "{\"status\":\"parsing\"}\n{\"error\":\"disk full\"}\n");
    assertCreateFails(SPEC, "could not create 'm': disk full");
  }

  @Test
  void aStreamThatEndsBeforeSuccess() {
    stub.on("/api/create", 200, "{\"status\":\"writing manifest\"}\n{\"status\":\"succ");
    assertCreateFails(SPEC, "before success", "writing manifest");
  }

  @Test
  void aStreamThatFallsSilent() {
    stub.on(
        "/api/create",
        new StubServer.Reply(200, "{\"status\":\"parsing\"}\n", StubServer.Ending.STALLS));
    ollama = ollama.withTimeout(Duration.ofMillis(300));
    assertCreateFails(SPEC, "timed out");
  }

  @ParameterizedTest
  @CsvSource({
    "0.5.4, SYSTEM s, needs 0.5.5",
    "0.11.11, RENDERER r, RENDERER needs",
    "0.24.0, REQUIRES 0.100, REQUIRES 0.100",
    "0.24.0-rc1, PARAMETER draft_num_predict 2, draft_num_predict needs",
    "0.35.0, CAPABILITY tools, CAPABILITY",
    "0.34.1, PARAMETER typical_p 0.9, typical_p",
    "0.40.16, ADAPTER a.gguf, ADAPTER"
  })
  void aServerThatWouldRefuseOrIgnoreALineIsSentNothing(String version, String line, String words)
      throws IOException {
    GgufFile.of("llama").with("general.type", "adapter").write(folder.resolve("a.gguf"));
    ModelSpec spec = Modelfiles.reader().suppress("ollama-version").parse("FROM base\n" + line);
    stub.on("/api/version", 200, "{\"version\":\"" + version + "\"}");
    assertCreateFails(spec, "is Ollama " + version, words);
    assertThatThrownBy(() -> ollama.ensure("m", spec, folder)).hasMessageContaining(words);
    assertThat(stub.posts("/")).isEmpty();
  }

  @Test
  void theAuthorizationIsSentAndNeverShown() {
    stub.on("/api/create", 500, "{\"error\":\"bad token s3cret\"}");
    ollama = ollama.withAuthorization("Bearer s3cret");

    assertThatThrownBy(() -> ollama.create("m", SPEC)).hasMessageContaining("bad token ***");
    assertThatThrownBy(() -> ollama.withAuthorization("Bearer s3cret\n"))
        .hasMessageNotContaining("s3cret");
    assertThat(stub.requests())
        .map(StubServer.Request::authorization)
        .containsOnly("Bearer s3cret");
    assertThat(OllamaClient.of("https://me:s3cret@example.com/x/"))
        .hasToString("OllamaClient[https://example.com:443/x]");
    assertThatThrownBy(() -> OllamaClient.of("ftp://me:s3cret@example.com"))
        .hasMessageNotContaining("s3cret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FROM ./id_rsa",
        "FROM id_rsa",
        "FROM base\nADAPTER id_rsa",
        "FROM base\nDRAFT .",
        "FROM ./linked",
        "FROM ./gone.gguf"
      })
  void aFileThatIsNotWeightsGoesNowhere(String modelfile) throws IOException {
    Path secret = Files.writeString(folder.resolve("id_rsa"), "{\"key\": \"private\"}");
    SafetensorsFile.write(folder.resolve("linked/model.safetensors"), "t");
    Files.createSymbolicLink(folder.resolve("linked/config.json"), secret);

    assertThatThrownBy(() -> ollama.create("m", Modelfiles.parse(modelfile), folder))
        .isInstanceOf(OllamaException.class);
    assertThat(stub.requests()).isEmpty();
  }

  @Test
  void weightsThatNoServerCanImportAreNotUploaded() throws IOException {
    SafetensorsFile.write(folder.resolve("model.safetensors"), "model.embed_tokens.weight");

    assertCreateFails(
        Modelfiles.parse("FROM ./model.safetensors"), "nothing was sent", "config.json");
    assertThat(stub.posts("/")).isEmpty();
  }

  @Test
  void aFileLargerThanTheHeapIsStreamed() throws IOException {
    GgufFile.of("llama").tensor("t", 1 << 25).writeSparse(folder.resolve("w.gguf"));
    stub.on("/api/create", 200, "{\"status\":\"success\"}")
        .otherwise(
            request -> new StubServer.Reply(request.method().equals("HEAD") ? 404 : 201, ""));

    Command.java(List.of("-Xmx32m"), FaultsTest.class, stub.uri().toString(), folder.toString())
        .succeeded();

    assertThat((long) stub.posts("/api/blobs").get(0).body().length())
        .isEqualTo(Files.size(folder.resolve("w.gguf")));
  }

  public static void main(String[] serverAndFolder) {
    OllamaClient.of(serverAndFolder[0])
        .create("m", Modelfiles.parse("FROM w.gguf"), Path.of(serverAndFolder[1]));
  }

  @ParameterizedTest
  @CsvSource({
    "403, '{\"error\":\"ollama cloud is disabled\"}', when asked to show 'm': ollama cloud is"
        + " disabled",
    "401, '{\"error\":\"token expired\"}', token expired. Check the authorization",
    "403, <html>, (HTTP 403). Check the authorization"
  })
  void aRefusalGivesTheServersReason(int status, String body, String words) {
    stub.on("/api/show", status, body);

    assertThatThrownBy(() -> ollama.show("m")).hasMessageContaining(words);
  }

  @Test
  void aServerThatIgnoresTheRenderRequestIsNamed() throws IOException {
    stub.on("/api/chat", 200, "{\"message\":{\"content\":\"Hello\"},\"done\":true}");

    assertThatThrownBy(() -> ollama.render("m", Chat.builder().user("Hi").build()))
        .isInstanceOf(OllamaException.class)
        .hasMessageContaining("does not offer the prompt of 'm'");
    assertThat(stub.posts("/api/chat").get(0).json().at("/options/num_predict").asInt()).isOne();
  }

  @Test
  void aChatThatNoRequestCanCarryIsRefused() {
    for (Chat chat :
        List.of(Chat.builder().build(), Chat.builder().user("a").prompt("b").build())) {
      assertThatThrownBy(() -> ollama.render("m", chat))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void statusesArriveWhileTheServerIsStillAtWork() {
    String lines =
        "{\"status\":\"pulling manifest\"}\n"
            + "{\"status\":\"pulling 1a\",\"total\":9,\"completed\":4}\n";
    stub.on("/api/create", new StubServer.Reply(200, lines, StubServer.Ending.STALLS));
    List<String> heard = new ArrayList<>();
    Thread caller = Thread.currentThread();
    ollama =
        ollama
            .withTimeout(Duration.ofSeconds(1))
            .withStatusListener(
                (status, completed, total) ->
                    heard.add(
                        status
                            + " "
                            + completed
                            + "/"
                            + total
                            + " "
                            + caller.equals(Thread.currentThread())));

    assertCreateFails(SPEC, "timed out");
    assertThat(heard).containsExactly("pulling manifest 0/0 true", "pulling 1a 4/9 true");
  }

  @Test
  void anInterruptEndsTheWait() {
    stub.on("/api/version", new StubServer.Reply(200, "", StubServer.Ending.STALLS));
    Thread.currentThread().interrupt();

    assertCreateFails(SPEC, "interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }
}
