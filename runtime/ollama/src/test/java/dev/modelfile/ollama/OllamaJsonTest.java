package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.Chat;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OllamaJsonTest {
  @Test
  void writesTypedValuesAndOnlyWhatIsSet() throws IOException {
    ModelSpec spec =
        Modelfiles.builder()
            .from("base")
            .system("")
            .temperature(0.7)
            .topK(4)
            .stop("x")
            .license("MIT")
            .user("\"Hi\"")
            .build();

    assertThat(new ObjectMapper().readTree(OllamaJson.createRequest("m", spec)))
        .isEqualTo(
            new ObjectMapper()
                .readTree(
                    """
                    {"model": "m", "from": "base", "license": ["MIT"], "parameters": {"temperature": 0.7, "top_k": 4, "stop": ["x"]},
                     "messages": [{"role": "user", "content": "\\"Hi\\""}]}\
                    """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"messages": [}                                     | not JSON at line 1
          []                                                  | must be an object
          {"messages": [{"role": "bot"}]}                     | request.messages[0].role must be system
          {"messages": [{"role": "user", "content": [1]}]}    | content must be a JSON string, not array
          {"messages": [{"role": "user", "images": ["AA"]}]}  | images cannot be rendered
          {"prompt": "p", "think": 1}                         | request.think must be
          """)
  void namesTheMemberAtFault(String json, String words) {
    assertThatThrownBy(() -> OllamaJson.chat(json))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }

  @Test
  void keysAreReadInAnyLetterCaseAndUsersNamesKeepTheirs() {
    String lower =
        """
        {"messages": [{"role": "user", "content": "Hi"}], "think": true, "tools": [{"function": {"name": "f",
         "parameters": {"type": "object", "properties": {"City": {"anyOf": [{"type": "string"}]}}}}}]}
        """;
    String upper =
        Pattern.compile("\"(?!City)\\w+\":")
            .matcher(lower)
            .replaceAll(key -> key.group().toUpperCase(Locale.ROOT));

    assertThat(OllamaJson.chat(upper)).isEqualTo(OllamaJson.chat(lower));
    assertThat(OllamaJson.chat(upper).tools().get(0).schema().toString()).contains("City", "anyOf");
    assertThat(OllamaJson.chat("{\"System\": \"s\", \"PROMPT\": \"p\"}"))
        .isEqualTo(Chat.builder().system("s").prompt("p").build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{/* c */}",
        "{\"prompt\": NaN}",
        "{} {}",
        "{'prompt': 1}",
        "{\"prompt\": [",
        "{\"a\": 1,}"
      })
  void badJsonIsExplainedInOurOwnWords(String json) {
    assertThatThrownBy(() -> OllamaJson.chat(json))
        .message()
        .contains("not JSON at line 1", "double quotes")
        .doesNotContain("Feature", "`");
  }
}
