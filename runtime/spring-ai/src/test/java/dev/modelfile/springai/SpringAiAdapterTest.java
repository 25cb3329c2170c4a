package dev.modelfile.springai;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.EveryParameter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpringAiAdapterTest {
  @Test
  void reportsWhatARequestCannotCarry() {
    List<String> leftOver = new ArrayList<>();

    SpringAiAdapter.options(
        EveryParameter.spec().toBuilder().adapter("a.gguf").renderer("r").build(), leftOver::add);

    assertThat(leftOver).containsExactlyInAnyOrder("draft_num_predict", "ADAPTER", "RENDERER");
  }
}
