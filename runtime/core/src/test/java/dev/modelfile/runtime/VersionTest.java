package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
  @ParameterizedTest
  @CsvSource({
    "ADAPTER ./a.gguf, 0.34.0, 0.34.1",
    "PARAMETER typical_p 0.9, 0.34, v0.34.1-rc2",
    "CAPABILITY tools, 0.35.1, 0.35.0",
    "DRAFT ./d.gguf, 0.30, 0.29.9",
    "PARAMETER draft_num_predict 2, 0.30, 0.24",
    "RENDERER gemma4, 0.12, 0.11.11",
    "PARSER harmony, 0.12, 0.11.11",
    "REQUIRES 0.1, 0.14, 0.13.5",
    "REQUIRES 0.100, 0.100.0, 0.99.0",
    "REQUIRES 99, 0.0.0, 0.13"
  })
  void aLineThatTheTargetLacksDrawsOneWarning(String line, String takesIt, String lacksIt) {
    String text = "FROM a\n" + line;

    assertThat(Modelfiles.reader().ollama(takesIt).checkText(text).diagnostics()).isEmpty();
    assertThat(Reports.brief(Modelfiles.reader().ollama(lacksIt).checkText(text)))
        .containsExactly("W ollama-version 2");
  }

  @Test
  void theVersionIsTheUsersElseTheLocksElseTheNewest() {
    ModelfileReader locked = Bases.locking("0.24.0", Bases.chatMl());

    assertThat(locked.ollama("0.33").parse("FROM base").effective().ollama()).isEqualTo("0.33");
    assertThat(locked.parse("FROM base").effective().ollama()).isEqualTo("0.24.0");
    assertThat(Modelfiles.parse("FROM base").effective().ollama()).startsWith("0.40");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "latest", "0.", "0,24", "0.24.0.1", "0.24 ", "-1"})
  void whatIsNotAVersionIsRefused(String version) {
    assertThatThrownBy(() -> Modelfiles.reader().ollama(version))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("such as 0.24");
  }

  @Test
  void checkingAgainstAServerKeepsTheFilesPositions(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.Modelfile"),
            "FROM base\n\n\n\nCAPABILITY tools\nPARAMETER num_ctx 9000");

    Report report = Modelfiles.load(file).checkAgainst("0.24", Bases.chatMl().build());

    assertThat(Reports.brief(report)).containsExactly("W ollama-version 5", "W context-exceeded 6");
    assertThat(report.diagnostics()).map(Diagnostic::source).containsOnly(file.toString());
    assertThat(report.spec().orElseThrow().toBuilder().from("other").build().base()).isEmpty();
  }

  @Test
  void capabilitiesAreTextThatIsReadBuiltAndWritten() {
    ModelSpec spec = Modelfiles.builder().from("a").capability("decision", "tools").build();

    assertThat(spec)
        .hasToString("FROM a\nCAPABILITY decision\nCAPABILITY tools\n")
        .isEqualTo(Modelfiles.parse(spec.toString()))
        .isNotEqualTo(Modelfiles.parse("FROM a"));
    assertThat(spec.declaredCapabilities()).containsExactly("decision", "tools");
    assertThat(spec.effective().capabilities()).containsExactly("decision", "tools");
    assertThat(Reports.brief("FROM a\nCAPABILITY smell")).containsExactly("E unknown-capability 2");
    assertThat(
            Modelfiles.reader()
                .suppress("unknown-capability")
                .parse("FROM a\nCAPABILITY smell")
                .declaredCapabilities())
        .containsExactly("smell");
  }

  @ParameterizedTest
  @CsvSource({
    "RENDERER Qwen3.5, WARNING",
    "PARSER qwen3.8, WARNING",
    "PARSER harmonie, WARNING",
    "RENDERER qwen3.6, NOTE",
    "PARSER gemma5, NOTE"
  })
  void aBuiltInNameWithOtherDigitsMayBeALaterServers(String line, Severity severity) {
    assertThat(Reports.only(Modelfiles.checkText("FROM a\n" + line)).severity())
        .isEqualTo(severity);
  }

  @ParameterizedTest
  @ValueSource(strings = {"base:latest:local", "gpt-oss:120b:cloud", "team/model:1b:cloud"})
  void aNameMayEndInItsSource(String name) {
    assertThat(Modelfiles.parse("FROM " + name).from()).isEqualTo(name);
  }

  @Test
  void oneToolPrintsAsTheTargetPrintsIt() {
    String text = "FROM a\nTEMPLATE {{ range .Tools }}{{ . }}{{ end }}{{ len .Messages }}";
    Chat chat = Chat.builder().tool(Tool.builder("now").build()).build();

    assertThat(Modelfiles.reader().ollama("0.24").parse(text).render(chat))
        .isEqualTo("{function <nil> {now  {object <nil> <nil> [] {}}}}0");
    assertThat(Modelfiles.reader().ollama("0.30").parse(text).render(chat))
        .startsWith("{\"type\":\"function\"");
    assertThat(Reports.codes(Modelfiles.reader().ollama("0.24").checkText(text)))
        .contains("struct-printed");
    assertThat(Reports.codes(Modelfiles.checkText(text))).doesNotContain("struct-printed");
  }
}
