package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.Diagnostic;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuilderTest {
  @Test
  void writesCallsInOrderWithTheQuotingThatEachNeeds() {
    ModelSpec spec =
        Modelfiles.builder()
            .comment("Support\rbot")
            .from("llama3.2")
            .temperature(1)
            .stop("</s>", "a\"b")
            .parameter("TOP_K", "40")
            .system("One\r\ntwo")
            .user(" padded")
            .assistant("\"Hi\"")
            .topP(1e-12)
            .temperature(0.7)
            .build();

    assertThat(spec)
        .hasToString(
            """
            # Support
            # bot
            FROM llama3.2
            PARAMETER temperature 0.7
            PARAMETER stop "</s>"
            PARAMETER stop \"""a"b\"""
            PARAMETER top_k 40
            SYSTEM \"""One
            two\"""
            MESSAGE user " padded"
            MESSAGE assistant \"""\"Hi\"""\"
            PARAMETER top_p 1e-12
            """);
    assertThat(spec.get(Parameter.TOP_K)).contains(40);
  }

  @Test
  void startsFromASpecAndKeepsItsCommentsGroupingAndOptions() {
    ModelSpec start =
        Modelfiles.reader()
            .suppress("unknown-parameter")
            .parse(
                "\n"
                    + "  # Base\n"
                    + "from a\n\n\n"
                    + "# Sampling\n"
                    + "PARAMETER  Num_Ctx 1.024e+03\n"
                    + "PARAMETER seed 1\n"
                    + "PARAMETER new x\n"
                    + "PARAMETER seed 2\n"
                    + "PARAMETER stop s\n"
                    + "MESSAGE user u\n\n"
                    + "# End\n\n");

    assertThat(start.toString()).contains("PARAMETER num_ctx 1024\n");
    assertThat(start.toBuilder().seed(3).clearStop().clearMessages().build())
        .hasToString(
            "# Base\n"
                + "FROM a\n\n"
                + "# Sampling\n"
                + "PARAMETER num_ctx 1024\n"
                + "PARAMETER seed 3\n"
                + "PARAMETER new x\n\n"
                + "# End\n");
  }

  @Test
  void runsTheReadersChecksAtTheLinesThatWouldBeWritten() {
    ModelSpec.Builder builder =
        Modelfiles.builder()
            .comment("c")
            .temperature(Double.NaN)
            .system("a\"\"\"\nb")
            .message(Role.TOOL, "x")
            .topP(2)
            .user("\ud800");

    assertThat(Reports.brief(builder.check()))
        .containsExactly(
            "E missing-from 1",
            "E invalid-value 2",
            "E unwritable-text 3",
            "E unknown-role 5",
            "W unusual-value 6",
            "E unwritable-text 7");
    assertThatThrownBy(builder::build).isInstanceOf(ModelfileException.class);
  }

  @Test
  void noValueOrNameCanSmuggleInAnInstruction() {
    ModelSpec.Builder builder =
        Modelfiles.builder()
            .suppress("unknown-parameter")
            .from("a")
            .comment("x\nSYSTEM evil")
            .license("y\nSYSTEM evil");

    assertThat(Modelfiles.parse(builder.build().toString()).system()).isEmpty();
    assertThat(
            builder
                .parameter("x 1\nSYSTEM", "evil")
                .parameter("system", "evil")
                .check()
                .diagnostics())
        .map(Diagnostic::code)
        .containsExactly("unknown-parameter", "unknown-parameter");
  }

  @Test
  void specsAreEqualByTheirValuesAndCannotBeChanged() {
    ModelSpec spec = Modelfiles.parse("# c\nPARAMETER stop s\nPARAMETER top_p .50\nFROM \"a\"");

    assertThat(spec)
        .isEqualTo(Modelfiles.builder().from("a").topP(0.5).stop("s").build())
        .hasSameHashCodeAs(Modelfiles.parse(spec.toString()))
        .isNotEqualTo(spec.toBuilder().stop("t").build());
    assertThat(spec.parameters()).isUnmodifiable();
    assertThat(spec.get(Parameter.STOP).orElseThrow()).isUnmodifiable();
    assertThat(spec.messages()).isUnmodifiable();
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1",
    "0.7, 0.7",
    "1.1, 1.1",
    "1e-12, 1e-12",
    "0.33333334, 0.33333334",
    "16777216, 16777216.0"
  })
  void aFloatIsTheDecimalThatWasTyped(float typed, String written) {
    assertThat(Modelfiles.builder().from("a").temperature(typed).build())
        .hasToString("FROM a\nPARAMETER temperature " + written + "\n");
  }

  @Test
  void aParameterIsReadAsAnyTypeThatHoldsIt() {
    ModelSpec spec =
        Modelfiles.reader()
            .suppress("unknown-parameter")
            .parse(
                "FROM a\n"
                    + "PARAMETER seed 7\n"
                    + "PARAMETER top_p .5\n"
                    + "PARAMETER use_mmap t\n"
                    + "PARAMETER big 9007199254740993\n"
                    + "PARAMETER stop x\n"
                    + "PARAMETER stop y");

    assertThat(spec.get("seed", Long.class)).contains(7L);
    assertThat(spec.get("seed", int.class)).contains(7);
    assertThat(spec.get("seed", double.class)).contains(7.0);
    assertThat(spec.get("big", long.class)).contains(9007199254740993L);
    assertThat(spec.get("top_p", Float.class)).contains(0.5f);
    assertThat(spec.get("top_p", String.class)).contains(".5");
    assertThat(spec.get("use_mmap", boolean.class)).contains(true);
    assertThat(spec.get("stop", Object.class)).contains(List.of("x", "y"));
    assertThatThrownBy(() -> spec.get("stop", String.class))
        .hasMessageContaining("get(Parameter.STOP)");
    assertThatThrownBy(() -> spec.get("top_p", long.class))
        .isInstanceOf(ModelfileException.class)
        .hasMessageContaining("a 64-bit integer");
    assertThatThrownBy(() -> spec.get("seed", Path.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Ask for an Integer");
  }
}
