package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.testing.LockText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code modelfile.properties}, the comments, and what a folder's search leaves out. */
class SettingsTest {
  private static final String HOT = "FROM base\nPARAMETER temperature 2.5\n";
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "suppress=unusual-value",
        "\uFEFF# Ours\r\nsuppress = reply-unclosed, unusual-value  \r\n",
        "suppress: reply-unclosed,\\\n  unusual-value\n"
      })
  void theSettingsSilenceAWarningHoweverTheyAreSaved(String settings) throws IOException {
    write("models/a.Modelfile", HOT);
    assertThat(Run.of("check", folder).out()).contains("[unusual-value]");

    write("modelfile.properties", settings);

    assertThat(Run.of("check", "--fail-on-warning", folder)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aFlagBeatsTheSettingsWhichBeatTheLock() throws IOException {
    Path file = write("Modelfile", "FROM base\nPARAMETER typical_p 0.9");
    write("ollama.lock", LockText.of("0.24.0", List.of(BaseModel.builder("base").build())));
    assertThat(Run.of("check", file).out()).isEmpty();

    write("modelfile.properties", "ollama=0.40");

    assertThat(Run.of("check", file).out()).contains("[ollama-version]");
    assertThat(Run.of("check", file, "--ollama", "0.24").out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          supress=unusual-value  | :1:1: error  | Did you mean suppress?
          suppress=unusal-value  | :1:10: error | did you mean 'unusual-value'?
          suppress=invalid-value | :1:10: error | only warnings and notes
          ollama=33              | :1:8: error  | 0.33
          lock=require           | :1:6: error  | did you mean required?
          dialect=olama          | :1:9: error  | did you mean ollama?
          """)
  void aMistakeInThemIsReportedOnceAtItsPlace(String settings, String place, String advice)
      throws IOException {
    write("a.Modelfile", "FROM base");
    write("b.Modelfile", "FROM base");
    Path file = write("modelfile.properties", settings);

    for (Path checked : List.of(folder, file)) {
      Run run = Run.of("check", checked);
      assertThat(run.out())
          .containsOnlyOnce("modelfile.properties" + place)
          .contains(advice, "[invalid-setting]");
      assertThat(run.status()).isEqualTo(1);
    }
  }

  @Test
  void aFlagThatCanHaveNoEffectSaysSo() throws IOException {
    Path file = write("Modelfile", "FROM base");

    assertThat(Run.of("check", file, "--suppress", "invalid-value").err())
        .containsOnlyOnce("'invalid-value' is an error");
    assertThat(Run.of("check", file, "--ollama", "24").err()).contains("0.24");
    assertThat(Run.of("lock", file, "--ollama", "banana").err())
        .contains("'banana' is not a version");
  }

  @Test
  void aRequiredLockMakesAnUnlockedBaseAnError() throws IOException {
    write("modelfile.properties", "lock=required");
    Path file = write("Modelfile", "FROM base");
    assertThat(Run.of("check", file).out()).contains("error:", "[lock-outdated]");

    write("ollama.lock", LockText.of("0.24.0", List.of(BaseModel.builder("base").build())));

    assertThat(Run.of("check", file)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aCommentSilencesItsInstructionOrItsFile() throws IOException {
    Path file =
        write(
            "Modelfile",
            "FROM base\n"
                + "# modelfile: suppress unusual-value\n"
                + "PARAMETER temperature 2.5\n"
                + "PARAMETER top_p 7\n");
    assertThat(Run.of("check", file).out()).containsOnlyOnce("[unusual-value]").contains(":4:");

    write(
        "Modelfile",
        "# Modelfile: our own\n# modelfile: suppress-file unusual-value\n"
            + HOT
            + "PARAMETER top_p 7\n");
    assertThat(Run.of("check", file).out()).isEmpty();
  }

  @Test
  void aCommentThatSilencesNothingIsANote() throws IOException {
    Path file = write("Modelfile", "# modelfile: suppress unusual-value\n" + HOT);

    assertThat(Run.of("check", file).out())
        .contains(":1:23: note", "[unused-suppression]", "[unusual-value]");
  }

  @Test
  void formatAndFixKeepACommentWithItsLine() throws IOException {
    String kept = "# modelfile: suppress unusual-value\nPARAMETER temperature 2.5\n";
    Path file =
        write(
            "Modelfile",
            "from base\n# modelfile: suppress unusual-value\nparameter temperature=2.5 # hot\n");

    Run.of("check", "--fix", file);
    Run.of("format", "--write", file);

    assertThat(Files.readString(file)).endsWith(kept).contains("# hot");
    assertThat(Run.of("check", file).out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check --fix", "format --write", "lock"})
  void aSearchLeavesOutWhatIsExcludedOrIgnored(String command) throws IOException {
    String slip = "FROM {{BASE}}\nPARAMETER top_k=1";
    write("modelfile.properties", "exclude=templates/**, **/production.Modelfile");
    write(".gitignore", "dist/");
    write("Modelfile", "FROM ./m.gguf\n");
    List<Path> left = new ArrayList<>();
    for (String name :
        List.of(
            "templates/a/Modelfile", "a/production.Modelfile", "dist/Modelfile", "old/Modelfile")) {
      left.add(write(name, slip));
    }

    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(command.split(" ", -1)),
                    Stream.of("--files", "ignore", "--exclude", "old", folder))
                .toArray());

    assertThat(run.status()).as(run.toString()).isZero();
    assertThat(left).allSatisfy(file -> assertThat(file).hasContent(slip));
    assertThat(Run.of("check", left.get(0), left.get(2)).out()).contains("templates", "dist");
  }
}
