package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.ToolCall;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenderTest {
  private static final Chat HI = Chat.builder().user("Hi").build();
  private static final ModelSpec SPEC =
      Modelfiles.builder()
          .from("a")
          .system("S")
          .user("U")
          .assistant("A")
          .template("{{ range .Messages }}{{ .Content }};{{ end }}")
          .build();

  /** The right-hand sides are Go's. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          printf "%+08.2f|%-6q|%#x|%.3g|%e" -1.005 "é" 255 1234.5 0.0 => -0001.00|"é"   |0xff|1.23e+03|0.000000e+00
          printf "%[2]s %[1]d" 1 "a" 3                                => a 1
          printf "%v %v %v %v" 1e6 1e-5 -0.0 2i                       => 1e+06 1e-05 -0 (0+2i)
          printf "%+q %x %5t %s" "é🙂" "é" true nil                    => "\\u00e9\\U0001f642" c3a9  true %!s(<nil>)
          len (printf "a%*s" 3 "")                                    => 4
          printf "|%*d|%*d|%.*f" 3 1 -3 2 1 2.25                      => |  1|2  |2.2
          printf "%*d|%.*d" "x" 1 -1 2                                => %!(BADWIDTH)1|%!(BADPREC)2
          json 1e21                                                   => 1e+21
          print (slice "é" 0 1) (slice "é" 1)                         => é
          slice "é" 0 1                                               => \uFFFD
          len "\\xff\\xc3\\xa9"                                       => 3
          """)
  void printsAsGoDoes(String action, String wanted) {
    assertThat(PromptTemplate.parse("{{ " + action + " }}").render(HI)).isEqualTo(wanted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%T", "%#v", "%[1]*d", "%p"})
  void aDirectiveThatIsNotSupportedIsAnErrorNotOtherOutput(String directive) {
    PromptTemplate template = PromptTemplate.parse("{{ printf \"" + directive + "\" 1 }}");

    assertThatThrownBy(() -> template.render(HI))
        .isInstanceOf(TemplateException.class)
        .hasMessageContaining("support");
  }

  @Test
  void longJsonKeepsItsOrderWithAndWithoutEscapes() {
    List<String> items = new ArrayList<>(Collections.nCopies(2000, "plain"));
    items.addAll(List.of("a<b", "x".repeat(5000), "\uD83D\uDC4D", "last"));
    ToolCall call = ToolCall.of("f", Map.of("items", items));
    Chat chat = Chat.builder().message(Message.assistant("").withToolCalls(call)).build();
    String template =
        "{{ range .Messages }}{{ range .ToolCalls }}{{ json .Function.Arguments }}{{ end }}{{ end"
            + " }}";

    assertThat(PromptTemplate.parse(template).render(chat))
        .isEqualTo("{\"items\":[\"" + String.join("\",\"", items).replace("<", "\\u003c") + "\"]}");
  }

  @Test
  void datesComeFromTheChatsClock() {
    Clock clock = Clock.fixed(Instant.parse("2024-02-29T23:30:00Z"), ZoneOffset.ofHours(1));

    assertThat(
            PromptTemplate.parse("{{ currentDate }} {{ yesterdayDate }}")
                .render(Chat.builder().clock(clock).build()))
        .isEqualTo("2024-03-01 2024-02-29");
  }

  @Test
  void aSpecAddsItsMessagesWhereTheServerDoes() {
    assertThat(SPEC.render(HI)).isEqualTo("S;U;A;Hi;");
    assertThat(SPEC.render(Chat.builder().system("Own").user("Hi").build()))
        .isEqualTo("U;A;Own;Hi;");
    assertThat(SPEC.render(Chat.builder().system("Own").prompt("Hi").build()))
        .isEqualTo("Own;U;A;Hi;");
    assertThat(SPEC.render(HI, PromptTemplate.DEFAULT)).isEqualTo("UAHi");
  }

  @Test
  void aThinkingModelThinksUnlessTheChatSaysOtherwise() {
    PromptTemplate template =
        PromptTemplate.parse(
            "{{ range .Messages }}{{ if .Thinking }}<t>{{ .Thinking }}</t>{{ end }}{{ end }}{{"
                + " .Think }} {{ .ThinkLevel }}");

    assertThat(SPEC.render(HI, template)).isEqualTo("true medium");
    assertThat(SPEC.render(Chat.builder().think("high").build(), template)).isEqualTo("true high");
    assertThat(SPEC.render(Chat.builder().think(false).build(), template)).isEqualTo("false ");
    assertThat(template.render(HI)).isEqualTo("false ");
  }

  @Test
  void neverGuessesAPromptThatOnlyTheServerKnows() {
    assertThatThrownBy(() -> SPEC.toBuilder().template("").build().render(HI))
        .isInstanceOf(TemplateException.class)
        .hasMessageContaining("no TEMPLATE");
    assertThatThrownBy(() -> SPEC.toBuilder().renderer("x").build().render(HI))
        .isInstanceOf(TemplateException.class)
        .hasMessageContaining("RENDERER");
  }

  @Test
  void aFaultHasItsPositionInTheModelfile() {
    ModelSpec spec =
        Modelfiles.parse(
            "FROM a\nTEMPLATE \"\"\"{{ json .Messages }}\n  {{ (index .Messages 5).Role }}\"\"\"");
    TemplateException error = catchThrowableOfType(TemplateException.class, () -> spec.render(HI));

    assertThat(List.of(error.line(), error.column())).containsExactly(3, 7);
    assertThat(error).hasMessageStartingWith("Modelfile:3:7: position 5 is out of range");
  }

  @Test
  void oneSpecGivesTheSameResultsFromManyThreads() throws Exception {
    ModelSpec spec =
        SPEC.toBuilder()
            .template(
                "{{ $all := \"\" }}{{ range .Messages }}{{ $all = print $all .Content }}{{ end }}{{"
                    + " $all }}")
            .build();
    String text = spec.toString();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Future<String>> results =
          threads.invokeAll(
              IntStream.range(0, 4000)
                  .<Callable<String>>mapToObj(
                      i -> () -> spec.render(Chat.builder().user("#" + i).build()) + spec)
                  .toList());
      for (int i = 0; i < results.size(); i++) {
        assertThat(results.get(i).get()).isEqualTo("SUA#" + i + text);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void noToolsPrintAsAnEmptyListInAGenerateRequestAndAsNullInAChat() {
    PromptTemplate template =
        PromptTemplate.parse("{{ .Tools }} {{ json .Tools }}{{ if .Messages }}{{ end }}");

    assertThat(template.render(Chat.builder().prompt("Hi").build())).isEqualTo("[] []");
    assertThat(template.render(Chat.builder().user("Hi").build())).isEqualTo("null null");
  }
}
