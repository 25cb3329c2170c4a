package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.WeightsReader;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What weights say of their tokens. */
class TokensTest {
  @TempDir Path folder;

  private Metadata read(TinyModel model) throws IOException {
    return WeightsReader.read(model.write(folder.resolve("m.gguf")));
  }

  @Test
  void theBosTokenCountsOnlyIfTheTokenizerAddsIt() throws IOException {
    assertThat(read(new TinyModel().addBos(true)).addedBos()).isEqualTo("<s>");
    assertThat(read(new TinyModel().addBos(false)).addedBos()).isEmpty();
    assertThat(read(new TinyModel()).addedBos()).isEmpty();
  }

  @Test
  void specialTokensLeaveOutSpacingAndNumberedFamilies() throws IOException {
    List<String> markers =
        new ArrayList<>(List.of("<|a|>", "<h1>", "<h2>", "\n\n", "\u2581\u2581"));
    for (int i = 0; i < 5000; i++) {
      markers.add("<unused" + i + ">");
    }

    assertThat(
            read(new TinyModel().markers(markers.toArray(String[]::new)).says("END"))
                .specialTokens())
        .containsExactly("</s>", "<h1>", "<h2>", "<s>", "<unk>", "<|a|>", "END");
  }

  @Test
  void aMarkerWithAnOrdinaryTypeIsSpecialToo() throws IOException {
    Path file =
        GgufFile.of("gemma")
            .with("tokenizer.ggml.tokens", List.of("word", "->", "<start_of_turn>", "[INST]"))
            .write(folder.resolve("m.gguf"));

    assertThat(WeightsReader.read(file).specialTokens())
        .containsExactly("<start_of_turn>", "[INST]");
  }
}
