package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.Diagnostic;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  private static final ModelSpec SPEC =
      Modelfiles.parse(
          "# Support\n"
              + "FROM a\n"
              + "PARAMETER temperature 0.7\n"
              + "PARAMETER stop x\n"
              + "PARAMETER stop y\n"
              + "SYSTEM s\n"
              + "MESSAGE user u\n"
              + "CAPABILITY tools");

  @Test
  void aPartialModelfileReplacesEachValueInItsPlace() {
    assertThat(
            SPEC.toBuilder()
                .overrideText(
                    "# Production\nPARAMETER stop z\nPARAMETER seed 1\nPARAMETER temperature 0")
                .build())
        .hasToString(
            "# Support\n"
                + "FROM a\n"
                + "PARAMETER temperature 0\n"
                + "PARAMETER stop \"z\"\n"
                + "SYSTEM s\n"
                + "MESSAGE user u\n"
                + "CAPABILITY tools\n"
                + "PARAMETER seed 1\n");
  }

  @Test
  void aMistakeInAPartialFileIsAtItsOwnLine(@TempDir Path folder) throws IOException {
    Path partial =
        Files.writeString(
            folder.resolve("prod.Modelfile"),
            "\n\nPARAMETER top_k=3\nPARAMETER temperature warm\nSYSTME x");

    Report report = SPEC.toBuilder().override(partial).check();

    assertThat(Reports.brief(report))
        .containsExactlyInAnyOrder(
            "E parameter-syntax 3", "E invalid-value 4", "E unknown-instruction 5");
    assertThat(report.diagnostics()).map(Diagnostic::source).containsOnly(partial.toString());
    assertThat(SPEC.toBuilder().overrideText("{\"json\": 1}").check().hasErrors()).isTrue();
  }

  @Test
  void aPartialFilesWeightsStartFromItsOwnFolder(@TempDir Path folder) throws IOException {
    Path partial = Files.writeString(folder.resolve("prod.Modelfile"), "FROM ./w.gguf");

    assertThat(SPEC.toBuilder().override(partial).build().from())
        .isEqualTo(folder.resolve("w.gguf").toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "support.num_ctx",
        "support.num-ctx",
        "support.numCtx",
        "SUPPORT_NUM_CTX",
        "SUPPORT_NUMCTX"
      })
  void aKeyMayBeInAnyUsualStyle(String key) {
    assertThat(
            SPEC.toBuilder()
                .override(Map.of(key, "512 ", "PATH", "/bin", "supporter", "x"), "support")
                .build()
                .get(Parameter.NUM_CTX))
        .contains(512);
  }

  @Test
  void propertiesGiveListsByNumberAndTheirDefaultsToo() throws IOException {
    Properties defaults = new Properties();
    defaults.setProperty("seed", "4");
    Properties properties = new Properties(defaults);
    properties.load(
        new StringReader(
            "stop[10]=c\nstop[2]=a, b\nmessages[0].role=user\nmessages[0].content=Hi"));

    ModelSpec spec = SPEC.toBuilder().override(properties).build();

    assertThat(spec.parameters())
        .containsEntry("seed", 4)
        .containsEntry("stop", List.of("a, b", "c"));
    assertThat(spec.messages()).containsExactly(Message.user("Hi"));
  }

  @ParameterizedTest
  @CsvSource({
    "APP_TEMPERATURE, warm, invalid-value",
    "app.temprature, 1, Did you mean temperature?",
    "app.template, {{ .Promt }}, unknown-field",
    "app.messages, Hi, missing-value"
  })
  void anErrorNamesItsKey(String key, String value, String words) {
    assertThatThrownBy(() -> SPEC.toBuilder().override(Map.of(key, value), "app.").build())
        .isInstanceOf(ModelfileException.class)
        .hasMessageStartingWith(key + ":1:")
        .hasMessageContaining(words);
  }

  @Test
  void aSpecIsAPlainMapThatJacksonWritesAndABuilderTakes() throws IOException {
    ObjectMapper jackson = new ObjectMapper();
    String json = jackson.writeValueAsString(SPEC.toMap());

    assertThat(json)
        .isEqualTo(
            """
            {"from":"a","system":"s","temperature":0.7,"stop":["x","y"],\
            "messages":[{"role":"user","content":"u"}],"capability":["tools"]}\
            """);
    assertThat(Modelfiles.builder().override(jackson.readValue(json, Map.class)).build())
        .isEqualTo(SPEC);
  }

  @Test
  void oneValueCanBeUnset() {
    ModelSpec spec =
        SPEC.toBuilder()
            .unset(Parameter.TEMPERATURE)
            .unset("system")
            .unset("messages")
            .unset("capability")
            .unset("seed")
            .override(Collections.singletonMap("stop", null))
            .build();

    assertThat(spec).hasToString("# Support\nFROM a\n");
    assertThatThrownBy(() -> SPEC.toBuilder().unset("sytem"))
        .hasMessageContaining("Did you mean system?");
    assertThat(Reports.codes(SPEC.toBuilder().unset("from").check()))
        .containsExactly("missing-from");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PARAMETER top_k=3|''",
        "PARAMETER  top_k 3 # few|''",
        "PARAMETER top_k \"3\" # few|''",
        "PARAMETER top_k=3;stray|parameter-syntax",
        "PARAMETER top_k \"3|unclosed-quote"
      })
  void aLineThatAnAttributeReplacesIsNotCheckedUnlessItHidesOthers(String line, String wanted) {
    Analysis analysis =
        Analysis.ofText("Modelfile", "FROM a\n" + line.replace(';', '\n'), Options.DEFAULT);
    analysis.edit(
        lines ->
            lines.replace(
                Keyword.PARAMETER,
                "top_k",
                List.of(Instruction.of("topK", Keyword.PARAMETER, "top_k", "4"))));

    assertThat(String.join("", Reports.codes(Report.of(analysis)))).isEqualTo(wanted);
  }
}
