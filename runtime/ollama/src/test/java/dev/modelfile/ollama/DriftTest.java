package dev.modelfile.ollama;

import static dev.modelfile.testing.ScriptedOllama.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Chat;
import dev.modelfile.Dialect;
import dev.modelfile.ollama.internal.deploy.Digests;
import dev.modelfile.ollama.internal.deploy.Memory;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.SafetensorsFile;
import dev.modelfile.testing.ScriptedOllama;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as drift, on the replies of today's servers. It needs no Ollama. */
class DriftTest {
  private static final String JINJA =
      "{% for m in messages %}{{ m.content }}{{ tools }}\n{% endfor %}";
  private static final String GO = "Q: \"{{ .Prompt }}\"\nRENDERER inside\n";

  @TempDir Path folder;
  private ScriptedOllama server;
  private OllamaClient ollama;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedOllama("0.40.16");
    ollama = Clients.quiet(server.environment(folder.resolve("cache")));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private List<String> drift(String modelfile) {
    return ollama.diff("m", Modelfiles.parse(modelfile), folder).stream()
        .map(Difference::name)
        .toList();
  }

  private boolean ensure(String modelfile) {
    return ollama.ensure("m", Modelfiles.parse(modelfile), folder);
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', ''",
    "0.7, 0.8, temperature",
    "1048576, 1048577, num_ctx",
    "SYSTEM Own, '', system",
    "stop b, stop c, stop",
    "LICENSE MIT, '', license",
    "user Hi, user Ho, messages",
    "FROM base, FROM other, from",
    "CAPABILITY decision, '', capability",
    "CAPABILITY decision, 'CAPABILITY decision\nCAPABILITY vision', capability"
  })
  void eachChangeIsOneDifferenceAndWhatIsInheritedIsNone(String old, String changed, String name) {
    String inherited = "top_k     3\nstop     \"a\"";
    server
        .has("base", WEIGHTS)
        .put("system", "Base")
        .put("license", "GPL")
        .put("parameters", inherited);
    server
        .has("other", WEIGHTS.replace("aaaa", "bbbb"))
        .put("license", "GPL")
        .put("parameters", inherited);
    ObjectNode model =
        server
            .has("m", WEIGHTS)
            .put("system", "Own")
            .put("license", "GPL\nMIT")
            .put(
                "parameters",
                "top_k  3\nstop  \"b\"\ntemperature  0.699999988\nnum_ctx  1.048576e+06");
    model.putArray("messages").addObject().put("role", "user").put("content", "Hi");
    model.withArrayProperty("capabilities").add("decision");
    String modelfile =
        """
        FROM base
        SYSTEM Own
        PARAMETER temperature 0.7
        PARAMETER num_ctx 1048576
        PARAMETER stop b
        LICENSE MIT
        MESSAGE user Hi
        CAPABILITY decision
        """;

    assertThat(drift(modelfile.replace(old, changed)))
        .isEqualTo(name.isEmpty() ? List.of() : List.of(name));
  }

  @Test
  void jinjaInUseIsNotTakenForTheTemplate() {
    server.has("base", WEIGHTS + "TEMPLATE {{ .Prompt }}\n").put("template", JINJA);
    ModelSpec shown = ollama.show("base").orElseThrow();

    assertThat(shown.template()).isEmpty();
    assertThat(ollama.base("base").orElseThrow().chatTemplate()).contains(JINJA);

    server.has("m", WEIGHTS + "TEMPLATE {{ .Prompt }}\nPARSER qwen3\n");
    assertThat(drift("FROM base\nPARSER qwen3")).isEmpty();

    String template = "TEMPLATE \"\"\"" + GO + "\"\"\"\n";
    server.has("m", WEIGHTS + template).put("template", JINJA);
    assertThat(drift("FROM base\n" + template)).isEmpty();
    assertThat(drift("FROM base")).containsExactly("template");
    assertThat(ollama.show("m").orElseThrow().template()).contains(GO);
    assertThatThrownBy(
            () -> ollama.show("m").orElseThrow().render(Chat.builder().user("Hi").build()))
        .isInstanceOf(TemplateException.class);
  }

  @Test
  void anMlxBaseShowsNoDigestAndStillSettles() {
    for (String name : List.of("base", "m", "large")) {
      server
          .has(name, "FROM " + name + ":latest\nTEMPLATE {{ .Prompt }}\n")
          .putObject("details")
          .put("format", "safetensors")
          .put("parameter_size", name.equals("large") ? "8B" : "1B");
    }

    assertThat(drift("FROM base")).isEmpty();
    assertThat(drift("FROM large")).containsExactly("from");
    assertThat(ollama.show("m").orElseThrow().from()).isEqualTo("m:latest");
  }

  @Test
  void aRemoteModelIsShownAndSettles() {
    server.has("gpt-oss:120b:cloud", "").remove("modelfile");
    server
        .has("m", "FROM \nTEMPLATE {{ .Prompt }}\nSYSTEM s\n")
        .put("system", "s")
        .put("remote_host", "https://cloud.test")
        .put("remote_model", "gpt-oss:120b");

    assertThat(ollama.show("m").orElseThrow().system()).contains("s");
    assertThat(ollama.base("gpt-oss:120b:cloud").orElseThrow().format()).contains("remote");
    assertThat(drift("FROM gpt-oss:120b:cloud\nSYSTEM s")).isEmpty();
    assertThat(drift("FROM qwen3:cloud\nSYSTEM t")).containsExactly("from", "system");
  }

  @Test
  void aRewrittenGgufSettlesThoughTheServerPrunesAndUntilTheFileChanges() throws IOException {
    GgufFile.runnable().write(folder.resolve("w.gguf"));
    server.onCreate(() -> server.has("m", WEIGHTS));

    assertThat(ensure("FROM w.gguf")).isTrue();
    ollama = Clients.quiet(server.environment(folder.resolve("another machine")));
    assertThat(ensure("FROM w.gguf")).isFalse();
    server.blobs.clear();
    assertThat(drift("FROM w.gguf")).containsExactly("from");
    ollama = Clients.quiet(server.environment(folder.resolve("cache")));
    assertThat(ensure("FROM w.gguf")).isFalse();
    GgufFile.runnable().seed(1).write(folder.resolve("w.gguf"));
    assertThat(drift("FROM w.gguf")).containsExactly("from");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FROM ./w-*.gguf",
        "FROM w-00002-of-00002.gguf",
        "FROM w-00001-of-00002.gguf\nFROM ./w-00002-of-00002.gguf"
      })
  void eachPartOfASplitModelIsSentOnceAndTheMergedOneSettles(String from) throws IOException {
    GgufFile.runnable()
        .with("split.count", (short) 2)
        .write(folder.resolve("w-00001-of-00002.gguf"));
    new GgufFile().with("split.count", (short) 2).write(folder.resolve("w-00002-of-00002.gguf"));
    server.onCreate(() -> server.has("m", WEIGHTS));
    ModelSpec spec = Modelfiles.reader().dialect(Dialect.OLLAMA).parse(from);

    assertThat(List.of(ollama.ensure("m", spec, folder), ollama.ensure("m", spec, folder)))
        .containsExactly(true, false);
    assertThat(server.stub.posts("/api/create").get(0).json().get("files").fieldNames())
        .toIterable()
        .containsExactly("w-00001-of-00002.gguf", "w-00002-of-00002.gguf");
  }

  @Test
  void whatALaterServerAddsToWeightsIsNoDriftButADeletedLineIs() throws IOException {
    SafetensorsFile.writeModel(folder.resolve("w"));
    server.onCreate(
        () ->
            server
                .has("m", "FROM m:latest\nRENDERER zebra\n")
                .put("requires", "0.40.0")
                .put("system", "s"));

    assertThat(List.of(ensure("FROM ./w\nSYSTEM s"), ensure("FROM ./w\nSYSTEM s")))
        .containsExactly(true, false);
    assertThat(drift("FROM ./w")).containsExactly("system");
    Files.writeString(folder.resolve("w/tokenizer.json"), "{ }");
    assertThat(drift("FROM ./w\nSYSTEM s")).contains("from");
  }

  @Test
  void theReceiptOfVersion010StillCounts() throws IOException {
    Path weights = SafetensorsFile.writeModel(folder.resolve("w"));
    server.has("m", WEIGHTS);
    assertThat(drift("FROM ./w")).containsExactly("from");

    StringBuilder receipt = new StringBuilder();
    for (String file : List.of("model.safetensors", "config.json", "tokenizer.json")) {
      receipt.append(Digests.of(weights.resolve(file), Memory.of(Map.of()))).append('\n');
    }
    server.blobs.add(Digests.of(receipt + "sha256:aaaa"));

    assertThat(drift("FROM ./w")).isEmpty();
  }

  @Test
  void aCapabilityThatTheServerDoesNotShowIsAnError() throws IOException {
    server.has("base", WEIGHTS);
    server.onCreate(() -> server.has("m", WEIGHTS));
    assertThatThrownBy(() -> ensure("FROM base\nCAPABILITY decision"))
        .hasMessageContaining("does not show its CAPABILITY decision");

    server.onCreate(
        () -> server.has("m", WEIGHTS).withArrayProperty("capabilities").add("decision"));
    assertThat(
            List.of(
                ensure("FROM base\nCAPABILITY decision"), ensure("FROM base\nCAPABILITY decision")))
        .containsExactly(true, false);
    JsonNode request = server.stub.posts("/api/create").get(0).json();
    assertThat(
            List.of(
                request.at("/capabilities/0").asText(),
                request.at("/info/capabilities/0").asText()))
        .containsOnly("decision");
  }

  @Test
  void aModelThatTheServerCouldNoLongerMakeMayStay() {
    server.has("base", WEIGHTS);
    server.has("m", WEIGHTS).put("parameters", "typical_p  0.9");

    assertThat(ensure("FROM base\nPARAMETER typical_p 0.9")).isFalse();
    assertThatThrownBy(() -> ensure("FROM base\nPARAMETER typical_p 0.8"))
        .hasMessageContaining("typical_p");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', ''",
    "MIT, BSD, license",
    "FROM base, FROM other, from",
    "SYSTEM Own, 'SYSTEM Own\nPARAMETER seed 1', seed",
    "SYSTEM Own, SYSTEM New, system"
  })
  void withTheBaseGoneOnlyWhatMayBeInheritedIsAccepted(String old, String changed, String name) {
    ObjectNode model =
        server
            .has("m", WEIGHTS)
            .put("system", "Own")
            .put("license", "GPL\nMIT")
            .put("parameters", "top_k  3");
    model.withObjectProperty("details").put("parent_model", "base:latest");

    assertThat(drift("FROM base\nSYSTEM Own\nLICENSE MIT".replace(old, changed)))
        .isEqualTo(name.isEmpty() ? List.of() : List.of(name));
  }

  @Test
  void anMlxBaseThatMovesUnderItsNameIsKnownByTheReceipt() {
    ObjectNode base = server.has("base", "FROM base:latest\n").put("digest", "old");
    server.onCreate(() -> server.has("m", "FROM m:latest\n").put("digest", "m"));

    assertThat(List.of(ensure("FROM base"), ensure("FROM base"))).containsExactly(true, false);
    base.put("digest", "new");
    assertThat(drift("FROM base")).containsExactly("from");
  }

  @Test
  void aReceiptNeverExcusesAValueThatTheFileSets() throws IOException {
    GgufFile.runnable().write(folder.resolve("w.gguf"));
    server.onCreate(() -> server.has("m", WEIGHTS).put("system", "The server's"));
    ensure("FROM w.gguf");

    assertThat(drift("FROM w.gguf")).isEmpty();
    assertThat(drift("FROM w.gguf\nSYSTEM Mine")).containsExactly("system");
  }
}
