package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.List;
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
    stub = new StubServer().on("/api/version", 200, "{\"version\":\"0.24.0\"}");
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
    stub.on("/api/create", new StubServer.Reply(200, "{\"status\":\"parsing\"}\n", true));
    ollama = ollama.withTimeout(Duration.ofMillis(300));
    assertCreateFails(SPEC, "timed out");
  }

  @ParameterizedTest
  @CsvSource({
    "0.5.4, SYSTEM s, needs 0.5.5",
    "0.11.11, RENDERER r, RENDERER needs",
    "0.24.0, REQUIRES 0.100, REQUIRES 0.100",
    "0.24.0-rc1, PARAMETER draft_num_predict 2, draft_num_predict needs"
  })
  void aServerThatIsTooOldIsSentNothing(String version, String line, String words) {
    stub.on("/api/version", 200, "{\"version\":\"" + version + "\"}");
    assertCreateFails(Modelfiles.parse("FROM base\n" + line), "is Ollama " + version, words);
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
    "'', http://127.0.0.1:11434",
    "box, http://box:11434",
    "' \"box:1\" ', http://box:1",
    ":2, http://127.0.0.1:2",
    "0.0.0.0, http://127.0.0.1:11434",
    "http://box, http://box:80",
    "https://box/a/, https://box:443/a",
    "[::1]:3, http://[::1]:3",
    "::1, http://[::1]:11434"
  })
  void readsEachFormOfOllamaHost(String written, String address) {
    assertThat(OllamaClient.of(written).uri()).hasToString(address);
  }
}
