package dev.modelfile.runtime;

import dev.modelfile.BaseModel;
import dev.modelfile.testing.LockText;
import java.util.List;

/** Bases as a server would describe them, and readers that have them in a lock. */
final class Bases {
  static final String CHATML =
      "{{ range .Messages }}<|im_start|>{{ .Role }}\n"
          + "{{ .Content }}<|im_end|>\n"
          + "{{ end }}<|im_start|>assistant\n";

  private Bases() {}

  /** Starts a ChatML model named {@code base}. */
  static BaseModel.Builder chatMl() {
    return BaseModel.builder("base")
        .digest("sha256:01")
        .format("gguf")
        .architecture("llama")
        .contextLength(8192)
        .template(CHATML)
        .capabilities(List.of("completion"))
        .parameter("stop", List.of("<|im_end|>"))
        .specialTokens(List.of("<s>", "</s>", "<|im_start|>", "<|im_end|>"))
        .endTokens(List.of("</s>"));
  }

  static ModelfileReader locking(BaseModel.Builder base) {
    return locking("0.40.0", base);
  }

  @SuppressWarnings("deprecation")
  static ModelfileReader locking(String ollama, BaseModel.Builder base) {
    return Modelfiles.reader().lockText(LockText.of(ollama, List.of(base.build())));
  }
}
