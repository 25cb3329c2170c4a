package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.SafetensorsFile;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Weights that are whole, and that Ollama still takes or refuses for how they are laid out. */
class ImportTest {
  @TempDir Path folder;

  @BeforeEach
  void writeWeights() throws IOException {
    SafetensorsFile.writeModel(folder.resolve("whole"));
    SafetensorsFile.writeAdapter(folder.resolve("lora"));
    Files.delete(SafetensorsFile.writeModel(folder.resolve("no-config")).resolve("config.json"));
    Files.delete(
        SafetensorsFile.writeModel(folder.resolve("no-tokenizer")).resolve("tokenizer.json"));
    Files.delete(
        SafetensorsFile.writeAdapter(folder.resolve("bare-lora")).resolve("adapter_config.json"));
    Files.writeString(
        SafetensorsFile.writeModel(folder.resolve("stale")).resolve("model.safetensors.index.json"),
        "{\"weight_map\": {\"t\": \"model-00001-of-00002.safetensors\"}}");
    GgufFile.runnable().write(Files.createDirectory(folder.resolve("bin")).resolve("m.bin"));
    Files.writeString(folder.resolve("bin/training_args.bin"), "PK");
    GgufFile.runnable().write(Files.createDirectory(folder.resolve("two")).resolve("a.gguf"));
    new TinyModel().architecture("qwen2").write(folder.resolve("two/qwen.gguf"));
    GgufFile.runnable()
        .with("split.count", (short) 2)
        .write(folder.resolve("m-00001-of-00002.gguf"));
    new GgufFile().with("split.count", (short) 2).write(folder.resolve("m-00002-of-00002.gguf"));
    Files.writeString(folder.resolve("other.Modelfile"), "# The base\nFROM llama3.2");
    GgufFile.of("clip").write(folder.resolve("clip.gguf"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FROM ./whole                                            | ''                   | ''
          FROM ./stale                                            | ''                   | ''
          FROM ./bin                                              | ''                   | ''
          FROM ./m-*.gguf                                         | ''                   | ''
          FROM ./*.gguf                                           | ''                   | ''
          FROM m-00001-of-00002.gguf;FROM ./m-00002-of-00002.gguf | ''                   | ''
          FROM ./whole;ADAPTER ./lora                             | ''                   | ''
          FROM ./x-*.gguf                                         | E file-not-found 1   | was not found
          FROM ./my\\ dir/m.gguf                                    | E file-not-found 1   | the backslash is part of the path
          FROM ./other.Modelfile                                  | E invalid-weights 1  | name that model here
          FROM ./whole/model.safetensors                          | E invalid-weights 1  | Name the folder
          FROM ./no-config                                        | E invalid-weights 1  | no config.json
          FROM ./no-tokenizer                                     | W invalid-weights 1  | no tokenizer
          FROM ./lora                                             | E invalid-weights 1  | an adapter, not a model
          FROM ./two                                              | W invalid-weights 1  | both whole models
          FROM ./two/*.gguf                                       | W invalid-weights 1  | both whole models
          FROM two/a.gguf;FROM bin/m.bin                          | W invalid-weights 2  | both whole models
          FROM base;ADAPTER lora/adapter_model.safetensors        | E invalid-weights 2  | Name the folder
          FROM base;ADAPTER bare-lora                             | E invalid-weights 2  | no adapter_config.json
          FROM two/qwen.gguf;ADAPTER lora                         | E adapter-mismatch 2 | only for llama and gemma2
          """)
  void agreesWithCreate(String lines, String diagnostic, String words) throws IOException {
    Report report = check("0.34.0", lines.replace(';', '\n'));

    assertThat(String.join(", ", Reports.brief(report))).isEqualTo(diagnostic);
    assertThat(report.toString()).contains(words);
  }

  @Test
  void anOldOllamaTakesNoSplitModelOrNoWildcard() {
    assertThat(check("0.33", "FROM ./m-*.gguf").toString()).contains("does not expand a wildcard");
    assertThat(Reports.brief(check("0.24", "FROM ./m-*.gguf")))
        .containsExactly("W ollama-version 1");
  }

  @ParameterizedTest
  @CsvSource({"40, 64, 36, 39, NVFP4", "41, 128, 18, 40, Q1_0"})
  void knowsTheSizesOfNewerTensorTypes(int type, int elements, int bytes, int fileType, String name)
      throws IOException {
    byte[] header =
        GgufFile.of("llama")
            .with("general.file_type", fileType)
            .tensorType(type)
            .tensor("t", elements)
            .header();

    assertThat(
            Weights.read(
                    Files.write(folder.resolve("w"), Arrays.copyOf(header, header.length + bytes)))
                .quantization())
        .contains(name);
    Files.write(folder.resolve("w"), Arrays.copyOf(header, header.length + bytes - 1));
    assertThatThrownBy(() -> Weights.read(folder.resolve("w"))).hasMessageContaining("cut short");
  }

  @Test
  void takesTheDefaultOfAListOfChatTemplates() throws IOException {
    Files.writeString(
        folder.resolve("whole/tokenizer_config.json"),
        "{\"chat_template\": [{\"name\": \"rag\", \"template\": \"a\"}, {\"template\": \"b\","
            + " \"name\": \"default\"}]}");

    assertThat(Weights.read(folder.resolve("whole")).chatTemplate()).contains("b");
  }

  private Report check(String ollama, String text) {
    return Modelfiles.reader()
        .ollama(ollama)
        .dialect(Dialect.OLLAMA)
        .files(FileCheck.REQUIRED)
        .checkText(text + "\nTEMPLATE Q: {{ .Prompt }}", folder.resolve("Modelfile"));
  }
}
