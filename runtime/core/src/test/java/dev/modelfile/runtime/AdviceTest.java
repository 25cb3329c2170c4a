package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Advice must fit the file at hand. In these rows a semicolon stands for a line break. */
class AdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          FROM a;SYSTEM s;TEMPLATE {{ if .First }}{{ .System }}{{ end }}{{ .Prompt }} => system-unused => Remove the test of .First
          FROM a;SYSTEM s;TEMPLATE Q: {{ .Prompt }}               => system-unused       => Print {{ .System }} where
          FROM a;SYSTEM s;TEMPLATE {{ .Prompt }}{{ .Response }}   => system-unused       => before {{ .Response }}
          FROM a;TEMPLATE {{ .System }}                           => prompt-unused       => Print {{ .Prompt }} where
          FROM a;TEMPLATE {{ .User }}                             => unknown-field       => Did you mean .Prompt?
          FROM a;TEMPLATE {{ .Prompt }}{{ .Assistant }}           => unknown-field       => Did you mean .Response?
          FROM a;PROJECTOR ./p.gguf                               => unknown-instruction => second FROM
          FROM a;PARAMETER mmproj ./p.gguf                        => unknown-parameter   => second FROM
          FROM a;SYSTEM s;ollama create m -f Modelfile            => unknown-instruction => shell command
          cat > Modelfile <<EOF;FROM a                            => unknown-instruction => shell command
          Error: model 'a' not found                              => unknown-instruction => a program's output
          pulling manifest;FROM a                                 => unknown-instruction => a program's output
          a.Modelfile                                             => unknown-instruction => a file's name
          src/main/ollama/support                                 => unknown-instruction => a file's name
          FROM a;SYSTEM s;cat lovers are welcome                  => unknown-instruction => continue the SYSTEM
          FROM a;PARAMETER stop "\\""                             => suspicious-stop     => A quote needs none
          FROM a;PARAMETER stop "\\n"                             => suspicious-stop     => break the line
          FROM a;TEMPLATE {{ printf "%T" .Prompt }}{{ .Prompt }}  => render-unsupported  => render --model
          FROM a;TEMPLATE {{ printf "%#v" .Prompt }}{{ .Prompt }} => render-unsupported  => Use %v
          """)
  void fitsTheFile(String row, String code, String words) {
    assertThat(Modelfiles.checkText(row.replace(';', '\n')).diagnostics())
        .filteredOn(found -> found.code().equals(code))
        .singleElement()
        .extracting(Diagnostic::fix)
        .asString()
        .contains(words);
  }

  @Test
  void theTokenThatStartsATurnIsNotAdvisedAsAStop() {
    Report report =
        Bases.locking(Bases.chatMl().template(""))
            .checkText("FROM base\nTEMPLATE <s>[INST] {{ .Prompt }} [/INST]");

    assertThat(Reports.only(report).toString())
        .contains("[reply-unclosed]", "Write </s> after")
        .doesNotContain("stop");
  }

  @Test
  void aMarkerThatLooksLikeOneOfTheModelsIsNamed() {
    BaseModel.Builder base =
        Bases.chatMl().template("").specialTokens(List.of("<\uFF5CUser\uFF5C>"));

    assertThat(
            Reports.only(Bases.locking(base).checkText("FROM base\nTEMPLATE <|User|>{{ .Prompt }}"))
                .fix())
        .contains("<\uFF5CUser\uFF5C>", "full-width");
  }

  @Test
  void eachKindOfDroppedCharacterIsReportedOnce() {
    assertThat(Modelfiles.checkText("FROM a\nSYSTEM a\u00a0b\u200dc\u00a0d").diagnostics())
        .map(Diagnostic::message)
        .satisfiesExactly(
            first -> assertThat(first).contains("U+00A0"),
            second -> assertThat(second).contains("U+200D"));
  }
}
