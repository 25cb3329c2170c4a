package dev.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirTest {
  @Test
  void readsEachPart() {
    Mir mir = Mir.parse("mir:model.lora.hyper:flux-1");

    assertThat(mir.domain()).isEqualTo(Mir.Domain.MODEL);
    assertThat(mir.namedArchitecture()).contains(Mir.Architecture.LORA);
    assertThat(mir.series()).isEqualTo("hyper");
    assertThat(mir.compatibility()).contains("flux-1");
    assertThat(mir)
        .isEqualTo(Mir.of(Mir.Domain.MODEL, "lora", "hyper").withCompatibility("flux-1"));
  }

  @Test
  void allowsArchitecturesBeyondTheNamedOnes() {
    assertThat(Mir.Architecture.values()).hasSize(21);
    assertThat(Mir.parse("mir:model.transformer.clip-l").namedArchitecture()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "model.lora.hyper, prefix",
    "mir:weights.lora.hyper, domain 'weights'",
    "mir:model, architecture and series",
    "mir:model.lora, series is missing",
    "mir:model.LoRA.hyper, architecture 'LoRA'",
    "mir:model.lora.a b, series 'a b'",
    "mir:model.lora.hyper:, compatibility ''",
    "mir:model.lora.hyper:a:b, compatibility 'a:b'",
    "mir:model.lora.*, series '*'"
  })
  void namesThePartAtFault(String text, String part) {
    assertThatThrownBy(() -> Mir.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(part);
  }

  @ParameterizedTest
  @CsvSource({
    "lora.hyper:flux-1, dit.flux-1, true",
    "lora.hyper:flux-1, lora.turbo:flux-1, true",
    "lora.hyper:flux-1, lora.hyper:sdxl, false",
    "dit.flux-1:*, dit.flux-1:mini, true",
    "dit.flux-1:*, art.gemma:*, false",
    "art.gemma, art.llama3, false"
  })
  void compatibilityGoesBothWays(String left, String right, boolean compatible) {
    Mir one = Mir.parse("mir:model." + left);
    Mir other = Mir.parse("mir:model." + right);

    assertThat(one.isCompatibleWith(other)).isEqualTo(compatible);
    assertThat(other.isCompatibleWith(one)).isEqualTo(compatible);
  }

  @ParameterizedTest
  @CsvSource({
    "tencent-hunyuan/hunyuandiT-v1.2-diffusers, hunyuandit-v1",
    "black-forest-labs/FLUX.1-dev, flux1dev",
    "meta-llama/Llama-3.2-1B-Instruct, llama-3",
    "llama3.2:latest, llama3",
    "mlx-community/dolphin3.0-llama3.2-1B-4Bit, dolphin3-llama3",
    "stabilityai/stable-diffusion-xl, stable-diffusion-xl",
    "./weights/Qwen2.5-Coder-7B-Q4_K_M.gguf, qwen2-coder",
    "C:\\models\\Mixtral-8x7B-v0.1.gguf, mixtral",
    "Wan-AI/Wan2.1-T2V-1.3B-Diffusers, wan2",
    "org/Sana_1600M_1024px, sana",
    "./my model_v1.2.3/, my-model-v1",
    "org/kandinsky-2.2-prior, kandinsky-2",
    "host:5000/team/Phi-4-mini:q8_0, phi-4-mini"
  })
  void derivesASeries(String name, String series) {
    assertThat(Mir.seriesOf(name)).isEqualTo(series);
  }

  @Test
  void refusesANameWithNothingToKeep() {
    assertThatThrownBy(() -> Mir.seriesOf("./")).hasMessageContaining("no letter or digit");
  }

  @Test
  void printsBackEveryIdentifierInMirsDatabase() throws IOException {
    Path ids = Path.of(System.getProperty("conformance.dir", "absent"), "mir-ids.txt");
    assumeTrue(Files.exists(ids), "-Dconformance.dir is not set");

    assertThat(Files.readAllLines(ids))
        .hasSize(397)
        .allSatisfy(id -> assertThat(Mir.parse(id)).hasToString(id));
  }
}
