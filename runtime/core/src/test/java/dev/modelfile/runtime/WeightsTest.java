package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.FileCheck;
import dev.modelfile.Origin;
import dev.modelfile.Severity;
import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.SafetensorsFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsTest {
  private static final String CHATML =
      "TEMPLATE <|im_start|>{{ .Prompt }}<|im_end|>{{ .Response }}<|im_end|>\n";

  @TempDir Path folder;

  private Report check(String modelfile) throws IOException {
    // The last version that takes an ADAPTER.
    return Modelfiles.reader()
        .ollama("0.34.0")
        .files(FileCheck.IF_PRESENT)
        .check(Files.writeString(folder.resolve("Modelfile"), modelfile));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void readsGgufMetadata(int version) throws IOException {
    GgufFile.runnable()
        .version(version)
        .with("general.file_type", 15)
        .with("tokenizer.ggml.eot_token_id", 4)
        .write(folder.resolve("Tiny-Chat-1B.gguf"));
    ModelSpec spec = check("FROM Tiny-Chat-1B.gguf").spec().orElseThrow();
    Weights weights = spec.weights().orElseThrow();

    assertThat(weights.architecture()).contains("llama");
    assertThat(weights.contextLength()).hasValue(8192);
    assertThat(weights.quantization()).contains("Q4_K_M");
    assertThat(weights.endTokens()).containsExactly("</s>", "<|im_end|>");
    assertThat(spec.suggestMir()).hasToString("mir:model.art.tiny-chat");
    assertThat(Modelfiles.parse("FROM llama3.2:1b").suggestMir())
        .hasToString("mir:model.unclassified.llama3");
  }

  @Test
  void readsTheFilesThatLlamaCppWrote() {
    Weights phi = Weights.read(Fixtures.shared("../gguf/ggml-vocab-phi-3.gguf"));

    assertThat(phi.contextLength()).hasValue(4096);
    assertThat(phi.endTokens()).containsExactly("<|endoftext|>");
    assertThat(Weights.read(Fixtures.shared("../gguf/ggml-vocab-bert-bge.gguf")).architecture())
        .contains("bert");
  }

  @Test
  void aMissingFileIsIgnoredNotedOrAnError() throws IOException {
    Path modelfile =
        Files.writeString(
            folder.resolve("Modelfile"), "FROM hf.co/a/b:c.gguf\nADAPTER ~/no-such-adapter.gguf");

    ModelfileReader reader = Modelfiles.reader().ollama("0.33");
    assertThat(reader.check(modelfile).diagnostics()).isEmpty();
    assertThat(Reports.only(reader.files(FileCheck.IF_PRESENT).check(modelfile)).severity())
        .isEqualTo(Severity.NOTE);
    assertThat(Modelfiles.reader().files(FileCheck.REQUIRED).check(modelfile).toString())
        .contains(
            "error", Path.of(System.getProperty("user.home"), "no-such-adapter.gguf").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "version https://git-lfs.github.com/spec/v1, git lfs pull",
    "<!DOCTYPE html>, web page",
    "some private notes, neither GGUF"
  })
  void namesWhatAFileIsInstead(String content, String cause) throws IOException {
    Files.writeString(folder.resolve("m.gguf"), content);

    assertThat(check("FROM ./m.gguf").toString()).contains("[invalid-weights]", cause);
  }

  @Test
  void aDownloadCutAnywhereIsInvalid() throws IOException {
    Path gguf =
        GgufFile.of("llama")
            .with("tokenizer.ggml.tokens", List.of("a", "b"))
            .tensor("t", 8)
            .write(folder.resolve("whole.gguf"));
    for (Path whole :
        List.of(gguf, SafetensorsFile.write(folder.resolve("whole.safetensors"), "t"))) {
      byte[] bytes = Files.readAllBytes(whole);
      for (int length = 0; length <= bytes.length; length++) {
        Files.write(folder.resolve("cut.bin"), Arrays.copyOf(bytes, length));
        assertThat(check("FROM cut.bin").toString().matches("(?s).*is (cut short|empty|neither).*"))
            .as("%d bytes", length)
            .isEqualTo(length < bytes.length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, Long.MAX_VALUE, 1L << 40, Integer.MAX_VALUE})
  void anImpossibleCountOrLengthIsNeverAllocated(long size) throws IOException {
    for (int offset : List.of(8, 16, 24, 56)) {
      byte[] header = GgufFile.of("llama").header();
      ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).putLong(offset, size);
      Files.write(folder.resolve("m.gguf"), header);

      assertThat(Reports.brief(check("FROM m.gguf"))).containsExactly("E invalid-weights 1");
    }
  }

  @Test
  void aSplitModelNeedsEveryPart() throws IOException {
    GgufFile.runnable()
        .with("split.count", (short) 2)
        .write(folder.resolve("m-00001-of-00002.gguf"));
    assertThat(check("FROM m-00001-of-00002.gguf").toString())
        .contains("'m-00002-of-00002.gguf' is missing");

    Path second =
        new GgufFile()
            .with("split.count", (short) 2)
            .write(folder.resolve("m-00002-of-00002.gguf"));
    assertThat(check("FROM m-00001-of-00002.gguf").diagnostics()).isEmpty();
    assertThat(Weights.read(second).architecture()).contains("llama");
  }

  @Test
  void readsAModelFolderAndListsOnlyItsKnownFiles() throws IOException {
    SafetensorsFile.write(
        folder.resolve("m/model-00001-of-00002.safetensors"), "model.embed_tokens.weight");
    Files.writeString(
        folder.resolve("m/config.json"),
        "{\"model_type\": \"qwen2\", \"max_position_embeddings\": 64, \"eos_token_id\": [7], \"x\":"
            + " 1e-5}");
    Files.writeString(
        folder.resolve("m/tokenizer.json"),
        "{\"added_tokens\": [{\"id\": 7, \"content\": \"\\u003c|im_end|>\"}], \"model\":"
            + " {\"vocab\": {\"a\": 0}}}");
    Files.writeString(folder.resolve("m/credentials.json"), "{}");
    assertThat(check("FROM ./m").toString()).contains("lacks 'model-00002-of-00002.safetensors'");

    SafetensorsFile.write(folder.resolve("m/model-00002-of-00002.safetensors"), "lm_head.weight");
    Weights weights = Weights.read(folder.resolve("m"));

    assertThat(Reports.brief(check("FROM ./m\nPARAMETER num_ctx 65\n" + CHATML)))
        .containsExactly("W context-exceeded 2", "W unknown-token 3");
    assertThat(weights.endTokens()).containsExactly("<|im_end|>");
    assertThat(weights.quantization()).contains("F32");
    assertThat(weights.files()).hasSize(4).doesNotContain(folder.resolve("m/credentials.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "llama, adapter, ''",
    "gemma, adapter, is for 'gemma'",
    "llama, model, a whole model",
    "clip, model, a vision projector"
  })
  void anAdapterMustSuitTheBase(String architecture, String type, String problem)
      throws IOException {
    GgufFile.runnable().write(folder.resolve("m.gguf"));
    GgufFile.of(architecture).with("general.type", type).write(folder.resolve("a.gguf"));
    Report report = check("FROM m.gguf\nADAPTER a.gguf");

    assertThat(report.diagnostics())
        .map(Diagnostic::code)
        .isEqualTo(problem.isEmpty() ? List.of() : List.of("adapter-mismatch"));
    assertThat(report.toString()).contains(problem);
  }

  @Test
  void markersMustBeInTheVocabularyAndAReplyMustEnd() throws IOException {
    GgufFile.runnable().write(folder.resolve("m.gguf"));

    assertThat(Reports.brief(check("FROM m.gguf\n" + CHATML.replace("<|im_end|>", "<done>"))))
        .containsExactly("W missing-stop 2");
    assertThat(
            check("FROM m.gguf\n" + CHATML + "PARAMETER stop <|im_end|>\nPARAMETER num_ctx 8192")
                .diagnostics())
        .isEmpty();
    assertThat(check("FROM m.gguf\nTEMPLATE {{ .Prompt }}{{ .Response }}</s>").diagnostics())
        .isEmpty();
    assertThat(
            Reports.brief(
                check(
                    "FROM m.gguf\n"
                        + CHATML.replace("im_", "")
                        + "PARAMETER stop <|end|>\nPARAMETER stop <|x|>")))
        .containsExactly("W unknown-token 2", "W unknown-token 4");
  }

  @Test
  void theWeightsOwnToolTemplateWinsOverAPlainOne() throws IOException {
    GgufFile.runnable()
        .with("tokenizer.chat_template", "{% if tools %}")
        .write(folder.resolve("m.gguf"));

    assertThat(Reports.brief(check("FROM m.gguf\nTEMPLATE Q: {{ .Prompt }}")))
        .containsExactly("W template-ignored 2");
    assertThat(check("FROM m.gguf\nTEMPLATE Q: {{ .Prompt }}\nPARSER passthrough").diagnostics())
        .isEmpty();
    assertThat(check("FROM m.gguf\nTEMPLATE {{ .Tools }}{{ json .Messages }}").diagnostics())
        .isEmpty();
  }

  @Test
  void fortyGigabytesWithALargeVocabularyCheckUnderASmallHeap() throws IOException {
    GgufFile.of("llama")
        .with(
            "tokenizer.ggml.tokens",
            IntStream.range(0, 250_000).mapToObj(id -> "<|token" + id + "|>").toList())
        .with("tokenizer.ggml.eos_token_id", 249_999)
        .tensor("t", 100_000, 100_000)
        .writeSparse(folder.resolve("m.gguf"));
    Path modelfile =
        Files.writeString(
            folder.resolve("Modelfile"),
            "FROM m.gguf\n"
                + "TEMPLATE {{ .Prompt }}{{ .Response }}<|token249999|>\n"
                + "PARAMETER stop <|x|>");

    assertThat(
            Command.java(List.of("-Xmx64m"), WeightsTest.class, modelfile.toString()).succeeded())
        .isEqualTo("[W unknown-token 3]");
  }

  public static void main(String[] modelfile) {
    System.out.print(
        Reports.brief(Modelfiles.reader().files(FileCheck.REQUIRED).check(Path.of(modelfile[0]))));
  }

  @Test
  void samplingDefaultsOfTheWeightsLieUnderTheModelfilesOnAServerThatUsesThem() throws IOException {
    GgufFile.runnable()
        .with("general.sampling.temp", 0.6f)
        .with("general.sampling.top_k", 20)
        .with("general.sampling.penalty_last_n", -1)
        .with("general.file_type", 41)
        .write(folder.resolve("w.gguf"));
    Path safetensors = SafetensorsFile.writeModel(folder.resolve("w"));
    Files.writeString(
        safetensors.resolve("generation_config.json"),
        "{\"top_p\": 0.95, \"repetition_penalty\": 1, \"do_sample\": true}");
    ModelfileReader reader = Modelfiles.reader().files(FileCheck.REQUIRED);
    String text = "FROM ./w.gguf\nPARAMETER top_k 5";
    EffectiveModel model =
        reader.checkText(text, folder.resolve("Modelfile")).spec().orElseThrow().effective();

    assertThat(model.values())
        .containsAllEntriesOf(Map.of("temperature", 0.6, "top_k", 5, "repeat_last_n", -1));
    assertThat(model.origin("temperature")).contains(Origin.OLLAMA);
    assertThat(
            reader
                .ollama("0.33.0")
                .checkText(text, folder.resolve("Modelfile"))
                .spec()
                .orElseThrow()
                .effective()
                .values())
        .doesNotContainKey("temperature");
    assertThat(Weights.read(safetensors).toBase().samplingDefaults())
        .isEqualTo(Map.of("top_p", 0.95, "repeat_penalty", 1.0));
    assertThat(Weights.read(folder.resolve("w.gguf")).quantization()).contains("Q2_0");
  }
}
