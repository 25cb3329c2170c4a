package com.example.tools;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void thePromptHasTheToolItsCallAndItsResult() {
    assertThat(Main.prompt())
        .contains("{\"name\":\"weather\",\"description\":\"The weather now\"")
        .endsWith(
            """
            <|im_start|>assistant
            <tool_call>{"name": "weather", "arguments": {"city":"Oslo"}}</tool_call><|im_end|>
            <|im_start|>user
            <tool_response>3 degrees</tool_response><|im_end|>
            <|im_start|>assistant
            """);
  }
}
