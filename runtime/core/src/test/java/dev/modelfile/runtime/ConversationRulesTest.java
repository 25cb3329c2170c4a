package dev.modelfile.runtime;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * More shapes of the faults in a whole conversation, each beside a look-alike that is meant. In
 * these rows a semicolon stands for a line break.
 */
class ConversationRulesTest {
  private static final String TURNS =
      "{{ range .Messages }}<|s|>{{ .Role }};{{ .Content }}CALLS<|end|>{{ end }}<|s|>assistant;";
  private static final String CALL =
      "{{ range .ToolCalls }}{\"name\":\"{{ .Function.Name }}\"}{{ end }}";

  private static List<String> codes(String template, String lines) {
    return Reports.codes(
        Modelfiles.checkText(
            ("FROM a;TEMPLATE \"\"\"" + template + "\"\"\";" + requireNonNullElse(lines, ""))
                .replace(';', '\n')));
  }

  private static String[] list(String codes) {
    return codes == null ? new String[0] : codes.split(" ", -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
              <|user|>{{ .Prompt }}<|end|><|assistant|>{{ .Response }};                 => => reply-unclosed
              <|user|>{{ .Prompt }}<|end|><|assistant|>{{ .Response }}<|endoftext|>     => =>
              <|user|>{{ .Prompt }}<|end|><|assistant|>{{ .Response }}END               => =>
              <|user|>{{ .Prompt }}<|assistant|>                                        => =>
              <question>{{ .Prompt }}</question>;Answer:                                => =>
              {{ range .Messages }}{{ .Role }}: {{ .Content }};{{ end }}                => =>
              <|user|>{{ .Prompt }}<|end|>{{ with .Response }}<|bot|>{{ . }}<|end|>{{ end }} => => reply-unopened
              ### System:;{{ .System }};### User:;{{ .Prompt }};### Reply:;             => => system-repeated
              You run the system. {{ .System }};Q: {{ .Prompt }};A:                     => =>
              {{ .System }}TURNS                                                        => SYSTEM s => system-repeated
              {{ .System }}TURNS                                                        => => system-repeated
              Q: {{ .Prompt }};A:                                                       => MESSAGE system s => message-unused
              Q: {{ .Prompt }};A:                                                       => MESSAGE user u;MESSAGE assistant a =>
              {{ if .Tools }}You have tools.{{ end }}Q: {{ .Prompt }}                   => => tools-unused
              TURNS<think>                                                              => PARSER qwen3-thinking =>
              TURNS<think>                                                              => PARSER qwen3-coder => thinking-unparsed
          TURNS<think></think>                                                      => =>
              TURNS{{ if .Think }}<think>{{ end }}                                      => =>
              {{ .Prompt }} Reason in <think> tags.;A:                                  => =>
              Escape a line break as \\n in JSON.;Q: {{ .Prompt }}                      => =>
              Q: {{ .Prompt }}{{ "\\n" }}A:                                             => =>
              {{ .Prompt }}                                                             => MESSAGE user Is {{ .Values.x }} Helm? =>
              {{ .Prompt }}                                                             => MESSAGE user Today is {{ currentDate }} => not-expanded
              {{ .Prompt }}                                                             => PARAMETER stop END;MESSAGE user a END b;MESSAGE assistant c END =>
          """)
  void turns(String template, String lines, String wanted) {
    assertThat(codes(template.replace("TURNS", TURNS.replace("CALLS", "")), lines))
        .containsExactly(list(wanted));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          {{ if .ToolCalls }}[CALLS][CALL]{{ end }}                      => =>
          {{ if and .ToolCalls true }};<c>CALL</c>{{ end }}              => =>
          {{ if (.ToolCalls) }}<c>CALL{{ end }}                          => => tool-calls-unparsed
          {{ if .ToolCalls }}{{ "<c>" }}CALL{{ end }}                    => => tool-calls-unparsed
          {{ with .ToolCalls }}[{{ end }}CALL                            => => tool-calls-unparsed
          {{ with .ToolCalls }}<c>{{ end }}CALL                          => PARSER qwen3 =>
          {{ if .ToolCalls }}<c>CALL{{ end }}                            => PARAMETER stop </c> =>
          {{ if .ToolCalls }}<c>{{ .ToolCalls }}{{ end }}                => => struct-printed
          CALL{{ if .Thinking }}<think>{{ .Thinking }}</think>{{ end }}  => PARAMETER stop <think> => suspicious-stop
          """)
  void calls(String calls, String lines, String wanted) {
    assertThat(
            codes(
                "{{ .Tools }}" + TURNS.replace("CALLS", calls.replaceAll("CALL\\b", CALL)), lines))
        .containsExactly(list(wanted));
  }

  @Test
  void aMessageShowsThePieceOfPromptThatIsWrong() {
    assertThat(
            Reports.only(
                    Modelfiles.checkText(
                        "FROM a\nTEMPLATE <|user|>{{ .Prompt }}<|end|><|assistant|>"))
                .message())
        .endsWith("'{reply}<|user|>{question}'");
  }
}
