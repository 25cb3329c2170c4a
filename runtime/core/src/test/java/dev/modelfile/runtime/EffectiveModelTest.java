package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Origin;
import dev.modelfile.Parameter;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EffectiveModelTest {
  private static final Chat HI = Chat.builder().user("Hi").build();
  private static final String OWN = "TEMPLATE \"\"\"" + Bases.CHATML + "\"\"\"\n";
  private static final String JINJA_WITH_TOOLS =
      "<|im_start|>{% if tools %}{{ m.tool_calls }}<tool_response>";
  private static final String GO_WITH_TOOLS =
      "TEMPLATE <|im_start|>{{ .Tools }}{{ range .Messages }}{{ .Content }}{{ json .ToolCalls }}{{"
          + " end }}\n";

  @Test
  void whatIsNotSetIsInheritedAndAListIsReplacedWhole() {
    BaseModel.Builder base =
        Bases.chatMl()
            .system("Base.")
            .messages(List.of(Message.user("a"), Message.assistant("b")))
            .parameter("top_k", 3)
            .parameter("seed", 1);

    ModelSpec spec =
        Bases.locking(base).parse("FROM base\nSYSTEM \"\"\nPARAMETER top_k 4\nPARAMETER stop x");

    assertThat(spec.effective().values())
        .containsEntry("system", "Base.")
        .containsEntry("top_k", 4)
        .containsEntry("seed", 1)
        .containsEntry("stop", List.of("x"));
    assertThat(spec.effective().origin("system")).contains(Origin.BASE);
    assertThat(spec.effective().origin("stop")).contains(Origin.MODELFILE);
    assertThat(spec.effective().origin("top_p")).isEmpty();
    assertThat(spec.effective().endTokens()).containsExactly("</s>", "<|im_end|>");
    assertThat(spec.render(HI))
        .isEqualTo(
            "<|im_start|>system\n"
                + "Base.<|im_end|>\n"
                + "<|im_start|>user\n"
                + "a<|im_end|>\n"
                + "<|im_start|>assistant\n"
                + "b<|im_end|>\n"
                + "<|im_start|>user\n"
                + "Hi<|im_end|>\n"
                + "<|im_start|>assistant\n");
  }

  @Test
  void aCopyKeepsItsBaseUntilFromChanges() {
    ModelSpec spec = Bases.locking(Bases.chatMl()).parse("FROM base");

    assertThat(spec.toBuilder().system("S").build().render(HI)).startsWith("<|im_start|>system\nS");
    assertThat(spec.toBuilder().from("other").check().diagnostics()).isEmpty();
    assertThatThrownBy(() -> spec.toBuilder().from("other").build().render(HI))
        .isInstanceOf(TemplateException.class)
        .hasMessageContainingAll("modelfile lock", "render --model");
  }

  static Stream<Arguments> whoBuildsThePrompt() {
    return Stream.of(
        Arguments.of("0.40", Bases.chatMl().renderer("gemma4"), OWN, PromptSource.RENDERER),
        Arguments.of("0.12.6", Bases.chatMl().renderer("gemma4"), OWN, PromptSource.TEMPLATE),
        Arguments.of(
            "0.40", Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS), OWN, PromptSource.JINJA),
        Arguments.of(
            "0.29", Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS), OWN, PromptSource.TEMPLATE),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS),
            OWN + "PARSER qwen3",
            PromptSource.TEMPLATE),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS).format("safetensors"),
            OWN,
            PromptSource.TEMPLATE),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS),
            GO_WITH_TOOLS,
            PromptSource.JINJA),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate(JINJA_WITH_TOOLS),
            GO_WITH_TOOLS.replace("{{ end }}", "tool_response{{ end }}"),
            PromptSource.TEMPLATE),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate("tools <think></think>"),
            GO_WITH_TOOLS.replace("{{ end }}", "tool_response{{ end }}"),
            PromptSource.TEMPLATE),
        Arguments.of(
            "0.40", Bases.chatMl().chatTemplate("<|im_start|>"), OWN, PromptSource.TEMPLATE),
        Arguments.of(
            "0.40",
            Bases.chatMl().chatTemplate("<|im_start|>").template(BaseModel.NO_TEMPLATE),
            "",
            PromptSource.JINJA),
        Arguments.of(
            "0.40", Bases.chatMl().template("{{ aLaterFunction }}"), "", PromptSource.UNKNOWN),
        Arguments.of("0.40", Bases.chatMl().format("remote"), "", PromptSource.UNKNOWN),
        Arguments.of("0.40", BaseModel.builder("base"), "", PromptSource.UNKNOWN));
  }

  @ParameterizedTest
  @MethodSource("whoBuildsThePrompt")
  void renderWorksExactlyWhereAGoTemplateIsInUse(
      String ollama, BaseModel.Builder base, String lines, PromptSource wanted) {
    Report report = Bases.locking(ollama, base).checkText("FROM base\n" + lines);
    ModelSpec spec = report.spec().orElseThrow();

    assertThat(spec.effective().promptSource()).isEqualTo(wanted);
    assertThat(Reports.codes(report).contains("template-ignored"))
        .isEqualTo(!lines.isEmpty() && wanted != PromptSource.TEMPLATE);
    if (wanted == PromptSource.TEMPLATE) {
      assertThat(spec.render(HI)).contains("Hi");
    } else {
      assertThatThrownBy(() -> spec.render(HI))
          .isInstanceOf(TemplateException.class)
          .hasMessageContaining("OllamaClient.render");
    }
  }

  @Test
  void anOldServersLockDoesNotKnowTheJinjaThatANewOneMayUseAndSaysSo() {
    ModelfileReader locked =
        Bases.locking("0.24.0", Bases.chatMl().template(BaseModel.NO_TEMPLATE));

    assertThat(Reports.codes(locked.checkText("FROM base\nSYSTEM s")))
        .containsExactly("missing-template");
    assertThat(locked.parse("FROM base\nSYSTEM s").render(HI)).isEqualTo("Hi");
    for (String own : List.of("SYSTEM s", OWN)) {
      Report later = locked.ollama("0.40").checkText("FROM base\n" + own);
      assertThat(Reports.codes(later)).containsExactly("lock-outdated");
      assertThatThrownBy(() -> later.spec().orElseThrow().render(HI))
          .hasMessageContaining("with a server of 0.30 or later");
    }
    assertThat(locked.ollama("0.40").checkText("FROM base\nPARSER qwen3").diagnostics()).isEmpty();
  }

  @Test
  void aNewTemplateLosesOnlyWhatTheOldOneGave() {
    BaseModel.Builder base =
        Bases.chatMl()
            .template("{{ .Tools }}" + Bases.CHATML)
            .capabilities(List.of("completion", "tools", "vision"));

    assertThat(Bases.locking(base).parse("FROM base\n" + OWN).effective().capabilities())
        .containsExactly("completion", "vision");
    assertThat(Reports.codes(Bases.locking("0.24.0", base).checkText("FROM base\n" + OWN)))
        .containsExactly("capability-lost");
    assertThat(Reports.codes(Bases.locking(base).checkText("FROM base\n" + OWN)))
        .containsExactly("template-ignored");
    assertThat(
            Bases.locking(base)
                .suppress("capability-lost")
                .checkText("FROM base\n" + OWN)
                .diagnostics())
        .isEmpty();
    for (String keepsTools :
        List.of("PARSER qwen3", "PARSER of-a-later-server", "CAPABILITY tools")) {
      assertThat(
              Reports.codes(
                  Bases.locking("0.24.0", base)
                      .suppress("ollama-version")
                      .checkText("FROM base\n" + OWN + keepsTools)))
          .as(keepsTools)
          .isEmpty();
    }
  }

  @Test
  void everyFaultAgainstOneBaseIsReportedAtItsLine() {
    BaseModel.Builder base =
        Bases.chatMl()
            .template("<|im_start|>{{ .Prompt }}<|done|><|im_start|>{{ .Response }}<|done|>")
            .parameter("stop", List.of("<|done|>"));

    assertThat(
            Reports.brief(
                Bases.locking(base)
                    .checkText(
                        "FROM base\nSYSTEM s\nPARAMETER stop END\nPARAMETER num_ctx 100000")))
        .containsExactly("W system-unused 2", "W missing-stop 3", "W context-exceeded 4");
    assertThat(BaseModel.builder("base").build())
        .satisfies(
            unknown ->
                assertThat(
                        Modelfiles.parse(
                                "FROM base\n"
                                    + "SYSTEM s\n"
                                    + "PARAMETER stop <|x|>\n"
                                    + "PARAMETER num_ctx 100000")
                            .checkAgainst("0.40", unknown)
                            .diagnostics())
                    .isEmpty());
  }

  @Test
  void aStopThatIsAddedKeepsThoseThatWereInherited() {
    ModelfileReader reader =
        Bases.locking(
            Bases.chatMl().specialTokens(List.of("<|im_start|>", "<|im_end|>", "<|done|>")));
    String text =
        "FROM base\n"
            + "TEMPLATE \"<|im_start|>user\n"
            + "{{ .Prompt }}<|im_end|>\n"
            + "<|im_start|>assistant\n"
            + "{{ .Response }}<|done|>\"";

    Fixes.Result fixed = Fixes.apply(text.getBytes(UTF_8), true, reader, null);

    assertThat(reader.load(new ByteArrayInputStream(fixed.bytes())).get(Parameter.STOP))
        .contains(List.of("<|im_end|>", "<|done|>"));
  }

  @Test
  void aParserThatThinksTurnsThinkingOn() {
    String template = "FROM a\nTEMPLATE {{ .Think }}{{ .Prompt }}\n";

    assertThat(Modelfiles.parse(template + "PARSER qwen3-thinking").render(HI)).isEqualTo("trueHi");
    assertThat(Modelfiles.parse(template + "PARSER qwen3").render(HI)).isEqualTo("falseHi");
  }

  @Test
  void qwen3LosesTheThinkingOfEarlierReplies() {
    Chat chat =
        Chat.builder()
            .user("a")
            .assistant(" <think>hm</think>\nb")
            .user("c")
            .assistant("<think>d")
            .build();
    BaseModel.Builder base =
        Bases.chatMl()
            .template("{{ range .Messages }}{{ .Content }};{{ end }}")
            .architecture("qwen3");

    assertThat(Bases.locking(base).parse("FROM base").render(chat)).isEqualTo("a;b;c;<think>d;");
  }

  @Test
  void aRawRequestOrItsOwnTemplateComesBeforeTheModels() {
    ModelSpec spec = Modelfiles.parse("FROM a\nSYSTEM S\nRENDERER gemma4");

    assertThat(spec.render(Chat.builder().prompt("p").raw(true).build())).isEqualTo("p");
    assertThat(
            spec.render(Chat.builder().prompt("p").template("{{ .System }}:{{ .Prompt }}").build()))
        .isEqualTo("S:p");
    assertThatThrownBy(() -> Chat.builder().system("s").prompt("p").raw(true).build())
        .hasMessageContaining("only a prompt");
  }

  @Test
  @SuppressWarnings("deprecation")
  void textThatNoCompilerCheckedIsNotTakenOnTrust() {
    assertThatThrownBy(() -> Modelfiles.reader().parseChecked("FROM a\nTEMPLATE {{ if }"))
        .isInstanceOf(ModelfileException.class)
        .hasMessageContaining("[template-syntax]");
  }
}
