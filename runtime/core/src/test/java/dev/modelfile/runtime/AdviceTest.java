package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Advice must fit the file at hand. */
class AdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LICENSE MIT;MAINTAINER "x"                    | Make the line a comment
          SYSTEM Be brief.;AUTHOR Acme                  | Make the line a comment
          SYSTEM Be brief.;NEVER name a rival firm.     | seems to continue the SYSTEM
          ADAPTER ./mmproj-f16.gguf                     | second FROM
          ADAPTER ./lora.gguf                           | Merge the adapter
          TEMPLATE {{ if or .System .Tools }}!{{ end }}{{ range .Messages }}{{ .Content }}{{ end }} | take .Tools out of the test
          """)
  void itNamesTheRightWayOut(String lines, String advice) {
    assertThat(Reports.only(Modelfiles.checkText("FROM a\n" + lines.replace(';', '\n'))).fix())
        .contains(advice);
  }

  @Test
  void aLongNameIsToldTheLimit() {
    assertThat(Reports.only(Modelfiles.checkText("FROM " + "a".repeat(85))).fix())
        .contains("at most 80", "has 85");
  }

  @Test
  void anEmptySystemIsAWarningOnlyOverABaseThatHasOne() {
    String text = "FROM base\nSYSTEM \"\"";

    assertThat(Reports.brief(Bases.locking(Bases.chatMl().system("Stays.")).checkText(text)))
        .containsExactly("W missing-value 2");
    assertThat(Bases.locking(Bases.chatMl()).checkText(text).diagnostics()).isEmpty();
  }
}
