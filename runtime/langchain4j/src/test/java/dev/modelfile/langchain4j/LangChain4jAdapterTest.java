package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.testing.EveryParameter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LangChain4jAdapterTest {
  @Test
  void reportsWhatARequestCannotCarry() {
    List<String> leftOver = new ArrayList<>();
    ModelSpec spec =
        EveryParameter.spec().toBuilder()
            .suppress("unknown-parameter")
            .parameter("newer", "1")
            .from("./w.gguf")
            .template("{{ .Prompt }}")
            .build();

    LangChain4jAdapter.chatModel(spec, leftOver::add);

    assertThat(leftOver)
        .containsExactlyInAnyOrder(
            "draft_num_predict",
            "presence_penalty",
            "frequency_penalty",
            "newer",
            "FROM",
            "TEMPLATE");
  }
}
