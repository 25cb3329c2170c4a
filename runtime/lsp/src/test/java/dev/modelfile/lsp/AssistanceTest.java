package dev.modelfile.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Parameter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Completion, hover and highlighting. A ¦ marks the cursor. */
class AssistanceTest {
  @TempDir Path folder;
  @AutoClose private Editor editor;

  @BeforeEach
  void startServer() throws IOException {
    Locks.write(folder, 8192);
    editor = new Editor(folder.resolve("Modelfile").toUri().toString());
  }

  /** A ~ stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ¦                                                         ; FROM        ; ''    ; top_k
          FROM a~par¦                                               ; PARAMETER   ; par   ; top_k
          FROM a~SYSTEM hi~¦~PARAMETER seed 1                       ; CAPABILITY  ; ''    ; top_k
          FROM a~PARAMETER ¦                                        ; num_ctx     ; ''    ; FROM
          FROM a~PARAMETER top¦ 4~                                  ; top_k       ; top   ; FROM
          FROM a~PARAMETER use_mmap ¦                               ; true        ; ''    ; top_k
          FROM a~MESSAGE ¦                                          ; assistant   ; ''    ; tool
          FROM a~RENDERER qwen3.¦                                   ; qwen3.5     ; qwen3.; harmony
          FROM a~PARSER ¦                                           ; harmony     ; ''    ; gemma4-large
          FROM a~CAPABILITY t¦                                      ; tools       ; t     ; FROM
          FROM ba¦                                                  ; base:7b     ; ba    ; FROM
          FROM a~TEMPLATE "😀{{ .¦ }}"                              ; Messages    ; ''    ; Role
          FROM a~TEMPLATE "{{ range .Messages }}~{{ if eq .Ro¦      ; Role        ; Ro    ; Messages
          FROM a~TEMPLATE "{{ range .Messages }}{{ .¦<|end|>~SYSTEM a ; Content   ; ''    ; Messages
          FROM a~TEMPLATE "{{ range .Messages }}{{ $.¦}}{{ end }}"  ; System      ; ''    ; Role
          FROM a~TEMPLATE {{ range $t := .Tools }}{{ $t.Function.¦  ; Parameters  ; ''    ; Role
          FROM a~TEMPLATE "{{ ra¦                                   ; range       ; ra    ; Role
          FROM a~TEMPLATE "{{ .Tools | ¦ }}"                        ; json        ; ''    ; FROM
          """)
  void completesWhatFitsThePlace(String text, String offered, String replaced, String notOffered) {
    for (String lineEnd : List.of("\n", "\r\n")) {
      List<CompletionItem> items = editor.complete(text.replace("~", lineEnd));

      assertThat(items)
          .extracting(CompletionItem::getLabel)
          .contains(offered)
          .doesNotContain(notOffered);
      assertThat(editor.textIn(items.get(0).getTextEdit().getLeft().getRange()))
          .isEqualTo(replaced);
    }
  }

  @Test
  void completesNothingInProse() {
    assertThat(editor.complete("FROM a\nSYSTEM Hello.¦")).isEmpty();
    assertThat(editor.complete("FROM a\nSYSTEM \"\"\"\nPAR¦\n\"\"\"")).isEmpty();
    assertThat(editor.complete("FROM a\nTEMPLATE \"{{ .Prompt }}.¦\"")).isEmpty();
    assertThat(editor.complete("# PAR¦")).isEmpty();
  }

  @Test
  void explainsAParameterWithWhatItInheritsEvenInAFileWithAnError() {
    assertThat(editor.hover("FROM base:7b\nPARAMETER tempe¦rature x\n"))
        .contains(
            "float",
            Parameter.TEMPERATURE.description(),
            "default: `0.8`",
            "unless set here: `0.25`");
    assertThat(editor.hover("FROM base:7b\nPARAMETER st¦op x\n")).contains("`` `END` ``");
    assertThat(editor.hover("FROM base:7b\nPARAMETER top¦_k 1\n"))
        .contains("integer")
        .doesNotContain("Inherited");
  }

  @Test
  void explainsEveryInstruction() {
    for (CompletionItem instruction : editor.complete("¦")) {
      assertThat(instruction.getDocumentation().getLeft()).as(instruction.getLabel()).isNotEmpty();
      assertThat(editor.hover("¦" + instruction.getLabel() + " a"))
          .contains(instruction.getDocumentation().getLeft());
    }
  }

  @Test
  void givesAFieldsType() {
    String template = "FROM a\nTEMPLATE \"{{ range .Messages }}{{ .ToolCalls }}{{ .Nope }}";

    assertThat(editor.hover(template.replace("ToolC", "Tool¦C")))
        .isEqualTo("`.ToolCalls`: a list of tool calls");
    assertThat(editor.hover(template.replace("Nope", "¦Nope"))).isEmpty();
  }

  @Test
  void showsThePromptOnTemplate() {
    String file = "FROM base:7b\nTEMP¦LATE \"{{ .System }}\n```{{ .Prompt }}|{{ .Response }}\"\n";

    assertThat(editor.hover(file)).contains("````text\nInherited system prompt\n```Hello|");
    assertThat(editor.hover(file + "PARAMETER top_k x"))
        .contains("the template alone", "```Hello|");
    assertThat(editor.hover(file.replace(".Prompt", "if"))).contains("There is no sample prompt");
  }

  @Test
  void coloursInstructionsAndTemplates() {
    editor.open(
        "# 😀\r\nPARAMETER seed 1\r\nMESSAGE user Hi\r\n"
            + "TEMPLATE \"😀\r\nb{{ if eq $.Prompt `x` }}{{/* c */}}\"");

    assertThat(editor.tokens())
        .containsExactly(
            "comment # 😀",
            "keyword PARAMETER",
            "parameter seed",
            "number 1",
            "keyword MESSAGE",
            "enumMember user",
            "string Hi",
            "keyword TEMPLATE",
            "string 😀",
            "string b",
            "operator {{",
            "keyword if",
            "function eq",
            "variable $",
            "property .Prompt",
            "string `x`",
            "operator }}",
            "comment {{/* c */}}");
  }

  @Test
  void answersAtEveryStageOfTyping() {
    String whole =
        "FROM base:7b\r\n"
            + "PARAMETER stop \"😀\"\r\n"
            + "TEMPLATE \"\"\"{{- range $i, $m := .Messages }}\r\n"
            + "{{ (index $.Tools 0).Type }}{{/* c */}}{{ end }}\"\"\"";
    for (int end = 1; end <= whole.length(); end++) {
      String typed = whole.substring(0, end);

      assertThat(editor.complete(typed + "¦")).as(typed).isNotNull();
      assertThat(editor.hover(typed.substring(0, end - 1) + "¦" + typed.substring(end - 1)))
          .isNotNull();
      assertThat(editor.tokens())
          .as(typed)
          .noneMatch(token -> token.contains("\r") || token.contains("\n"));
    }
  }
}
