package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.TinyModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With a model that says what a test wants: we warn exactly where the server leaves a reply
 * unparsed.
 */
class RealRepliesTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final String CALL = "{\"name\":\"f\",\"arguments\":{}}";
  private static final String WRITTEN_CALL =
      "{\"name\":\"{{ .Function.Name }}\",\"arguments\":{{ .Function.Arguments }}}";
  private static final String TURNS =
      "{{ if .Tools }}{{ json .Tools }}{{ end }}{{ range $m := .Messages }}<|im_start|>{{ .Role"
          + " }}\n"
          + "INSIDE{{ .Content }}<|im_end|>\n"
          + "{{ end }}<|im_start|>assistant\n";
  private static final Map<String, Object> TOOL =
      Map.of(
          "type",
          "function",
          "function",
          Map.of("name", "f", "parameters", Map.of("type", "object")));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private JsonNode reply(String says, String template, String parser, List<Object> tools)
      throws Exception {
    new TinyModel().says(says).write(folder.resolve("m.gguf"));
    ModelSpec.Builder spec =
        Modelfiles.builder().from("./m.gguf").template(template).temperature(0).numPredict(1);
    if (!parser.isEmpty()) {
      spec.parser(parser);
    }
    OllamaClient.of(SERVER.uri())
        .withWarningListener(warning -> warnings.add(warning.code()))
        .create("talker", spec.build(), folder);
    Map<String, Object> request =
        Map.of(
            "model",
            "talker",
            "stream",
            false,
            "tools",
            tools,
            "messages",
            List.of(Map.of("role", "user", "content", "Hi")));
    JsonNode reply = SERVER.post("/api/chat", request);
    assertThat(reply.has("message")).as("%s", reply).isTrue();
    return reply.get("message");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {{ if .ToolCalls }}<tool_call>{{ range .ToolCalls }}CALL{{ end }}{{ end }}                   | <tool_call> | ''    | true
          {{ if .ToolCalls }}{{ range .ToolCalls }}<tool_call>CALL{{ end }}{{ end }}                   | <tool_call> | ''    | true
          {{ if and .ToolCalls .Role }}<tool_call>{{ range .ToolCalls }}CALL{{ end }}{{ end }}         | <tool_call> | ''    | true
          {{ range .ToolCalls }}CALL{{ end }}                                                          | ''          | ''    | true
          {{ if $m.ToolCalls }}<tool_call>{{ range .ToolCalls }}CALL{{ end }}{{ end }}                 | <tool_call> | ''    | false
          {{ range .ToolCalls }}<tool_call>CALL{{ end }}                                               | <tool_call> | ''    | false
          {{ with .ToolCalls }}<tool_call>{{ range . }}CALL{{ end }}{{ end }}                          | <tool_call> | ''    | false
          {{ if .ToolCalls }}<other>{{ end }}{{ range .ToolCalls }}CALL{{ end }}                       | <other>     | ''    | true
          {{ range .ToolCalls }}<tool_call>CALL</tool_call>{{ end }}                                   | <tool_call> | qwen3 | true
          """)
  void toolCalls(String calls, String tag, String parser, boolean isParsed) throws Exception {
    String says = tag + CALL + (tag.equals("<tool_call>") ? "</tool_call>" : "");

    JsonNode message =
        reply(
            says,
            TURNS.replace("INSIDE", calls.replace("CALL", WRITTEN_CALL)),
            parser,
            List.of(TOOL));

    assertThat(message.has("tool_calls")).as("%s", message).isEqualTo(isParsed);
    assertThat(warnings.contains("tool-calls-unparsed")).as("%s", warnings).isEqualTo(!isParsed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {{ if .Thinking }}<think>{{ .Thinking }}</think>{{ end }}     | ''             | true
          {{ if $m.Thinking }}<think>{{ $m.Thinking }}</think>{{ end }} | ''             | false
          {{ if .Thinking }}<hmm>{{ .Thinking }}</hmm>{{ end }}         | ''             | false
          ''                                                            | ''             | false
          ''                                                            | qwen3-thinking | true
          ''                                                            | qwen3-coder    | false
          """)
  void thinking(String earlierThinking, String parser, boolean isParsed) throws Exception {
    JsonNode message =
        reply(
            "Hmm</think>Yes",
            TURNS.replace("INSIDE", earlierThinking) + "<think>\n",
            parser,
            List.of());

    assertThat(message.get("content").asText().strip())
        .isEqualTo(isParsed ? "Yes" : "Hmm</think>Yes");
    assertThat(warnings.contains("thinking-unparsed")).as("%s", warnings).isEqualTo(!isParsed);
  }
}
