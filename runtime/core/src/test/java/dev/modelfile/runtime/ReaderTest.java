package dev.modelfile.runtime;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
  private static final ModelfileReader OLLAMA = Modelfiles.reader().dialect(Dialect.OLLAMA);

  /** In these rows a semicolon stands for a line break, and an apostrophe for a double quote. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          FORM a                                              | E unknown-instruction 1
          FROM a;SYSTME '''x;y;z''';PARAMTER top_k 1          | E unknown-instruction 2, E unknown-instruction 5
          FROM a;SYSTEM one;two;;From here on;three           | E unknown-instruction 3
          FROM a;SYSTEM;'''one;two''';PARAMETER top_k x       | E missing-value 2, E invalid-value 5
          FROM a;SYSTEM '''one;two;PARAMETER top_k x;SEED     | E unclosed-quote 2, E invalid-value 4, E unknown-instruction 5
          FROM a;SYSTEM '''one;TEMPLATE '''a;{{ .Prompt }}''' | E swallowed-instruction 2
          FROM a;SYSTEM '''one;''' # note;LICENSE '''MIT'''   | E trailing-comment 3
          FROM a;PARAMETER stop 'END' # the 'last' one        | E trailing-comment 2
          FROM a;MESSAGE user 'Type 'exit' # to quit'         |
          FROM a;SYSTEM '''x = '''d''' # doc;more'''          |
          FROM a;SYSTEM '''Write:;PARAMETER stop 'END''''     |
          FROM ./take #2.gguf                                 |
          FROM a;PARAMETER top_p 0.5#low                      | E trailing-comment 2
          FROM a;PARAMETER stop = 'x'                         | E parameter-syntax 2
          FROM a;PARAMETER stop ===;PARAMETER stop =          |
          FROM a;PARAMETER stop 'a', 'b'                      | W suspicious-stop 2
          FROM a;PARAMETER                                    | E missing-value 2
          FROM a;MESSAGE user                                 | E missing-value 2
          FROM ''                                             | E missing-value 1
          FROM a;PARAMETER temperature 1_0e-1                 |
          FROM a;PARAMETER temperature 0x1p-2                 |
          FROM a;PARAMETER use_mmap yes                       | E invalid-value 2
          FROM a;PARAMETER num_ctx 1.5e0                      | E invalid-value 2
          FROM a;REQUIRES v0.2.3-rc.1+x                       |
          FROM a;REQUIRES 01.2                                | E invalid-version 2
          FROM a.b/c                                          | E invalid-model-name 1
          FROM https://host:5000/team/model:tag               |
          FROM a;PARAMETER system hi                          | E unknown-parameter 2
          """)
  void oneCauseGivesOneDiagnostic(String row, String wanted) {
    assertThat(String.join(", ", Reports.brief(row.replace(';', '\n').replace('\'', '"'))))
        .isEqualTo(requireNonNullElse(wanted, ""));
  }

  @Test
  void showsTheLineACaretAndAFix() {
    assertThat(Modelfiles.checkText("FROM a\n\tPARAMETER max_tokens 256"))
        .hasToString(
            """
            Modelfile:2:12: error: unknown parameter 'max_tokens' [unknown-parameter]
                2 |  PARAMETER max_tokens 256
                  |            ^^^^^^^^^^
              Ollama calls this num_predict.\
            """);
  }

  @Test
  void aDiagnosticCannotCarryControlCharactersToATerminal() {
    assertThat(Modelfiles.checkText("FROM a\nPARAMETER top_k \033[2J\007").toString())
        .contains("<U+001B>[2J")
        .doesNotContain("\033", "\007");
  }

  @Test
  void theOllamaDialectReadsWhatOllamaReads() {
    Report report =
        OLLAMA.checkText(
            "FROM ./a.gguf\nFROM b\nSYSTEM \nPARAMETER license MIT\nPARSER x # y\nREQUIRES v0");

    assertThat(Reports.brief(report))
        .containsExactly(
            "W duplicate-instruction 2",
            "W missing-value 3",
            "W unknown-parameter 4",
            "W trailing-comment 5");
    assertThat(report.spec())
        .contains(
            Modelfiles.builder()
                .from("b")
                .system("")
                .license("MIT")
                .parser("x # y")
                .requires("0")
                .build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MESSAGE ", "PARAMETER ", "FROM ", "ADAPTER ", "SYSTEM", "PARAMETER top_k "})
  void whatOllamaCannotReadWithoutAValueIsAnErrorInEitherDialect(String line) {
    assertThat(Reports.brief(OLLAMA.checkText("FROM a\n" + line)))
        .containsExactly("E missing-value 2");
  }

  @Test
  void suppressSilencesWarningsAndTypesUnknownParametersButHidesNoOtherError() {
    ModelfileReader reader =
        Modelfiles.reader().suppress("unusual-value", "unknown-parameter", "invalid-value");
    Report report =
        reader.checkText(
            "FROM a\n"
                + "PARAMETER top_p 9\n"
                + "PARAMETER i 1\n"
                + "PARAMETER f 1.5\n"
                + "PARAMETER b true\n"
                + "PARAMETER t low");

    assertThat(report.diagnostics()).isEmpty();
    assertThat(report.spec().orElseThrow().parameters())
        .isEqualTo(Map.of("top_p", 9.0, "i", 1, "f", 1.5, "b", true, "t", "low"));
    assertThatThrownBy(() -> report.spec().orElseThrow().get("t", Integer.class))
        .isInstanceOf(ModelfileException.class);
    assertThat(Reports.brief(reader.checkText("FROM a\nPARAMETER top_k x")))
        .containsExactly("E invalid-value 2");
    assertThatThrownBy(() -> reader.suppress("unusual"))
        .hasMessageContaining("unknown diagnostic code");
  }

  @Test
  void anExceptionHoldsEveryErrorAndNoWarning() {
    ModelfileException thrown =
        catchThrowableOfType(
            ModelfileException.class,
            () -> Modelfiles.parse("FROM a\nPARAMETER top_p 9\nPARAMETER x 1\nMESSAGE bot hi"));

    assertThat(thrown.diagnostics())
        .map(Diagnostic::code)
        .containsExactly("unknown-parameter", "unknown-role");
    assertThat(thrown).hasMessageContainingAll("[unknown-parameter]", "[unknown-role]");
  }

  @Test
  void aFolderOnDiskIsAValidFromAndIsWrittenAsAPath(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("my model"));
    ModelSpec spec =
        Modelfiles.load(Files.writeString(folder.resolve("Modelfile"), "FROM my model"));

    assertThat(spec.directory()).contains(folder);
    assertThat(spec).hasToString("FROM ./my model\n").isEqualTo(Modelfiles.parse(spec.toString()));
    assertThatThrownBy(() -> Modelfiles.load(folder.resolve("gone")))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageEndingWith("no such file");
  }
}
