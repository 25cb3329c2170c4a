package com.example.quickstart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void describesTheModel() {
    assertThat(Main.describe())
        .contains(
            "Base: llama3.2",
            "0.7, and 0.1",
            "user<|end_header_id|>\n\nWhere is order 17?<|eot_id|>");
  }
}
