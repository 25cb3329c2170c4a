package dev.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ToolTest {
  @Test
  void addsPropertiesToAGivenSchema() {
    Tool tool =
        Tool.builder("book")
            .schema(
                Map.of(
                    "properties",
                    Map.of("day", Map.of("type", "string")),
                    "required",
                    List.of("day")))
            .property("seats", "integer", "How many")
            .required("seats", "day")
            .build();

    assertThat(tool.schema())
        .containsEntry("required", List.of("day", "seats"))
        .containsEntry(
            "properties",
            Map.of(
                "day",
                Map.of("type", "string"),
                "seats",
                Map.of("type", "integer", "description", "How many")));
  }

  @Test
  void argumentsAreCopiedDeeplyWithNumbersAsWritten() {
    List<Object> sizes = new ArrayList<>(List.of(1, 0.1f));
    ToolCall call = ToolCall.of("order", Map.of("sizes", sizes));
    sizes.clear();

    assertThat(call.arguments()).containsEntry("sizes", List.of(1.0, 0.1));
  }

  @Test
  void refusesWhatJsonCannotHold() {
    List<Object> loop = new ArrayList<>();
    loop.add(loop);

    assertThatThrownBy(() -> ToolCall.of("f", Map.of("a", loop)))
        .hasMessageContaining("200 levels");
    assertThatThrownBy(() -> ToolCall.of("f", Map.of("a", Double.NaN))).hasMessageContaining("NaN");
    assertThatThrownBy(() -> ToolCall.of("f", Map.of("a", Path.of("x"))))
        .hasMessageContaining("use a String");
  }
}
