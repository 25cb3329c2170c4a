package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.testing.LockText;
import dev.modelfile.testing.ScriptedOllama;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A FROM that names one of the project's own models. No test here has a server, unless it starts
 * one.
 */
class OwnModelsTest {
  private static final String COMPANY =
      "# modelfile: name company\nFROM base\nTEMPLATE <{{ .System }}>{{ .Prompt }}\nSYSTEM ";
  @TempDir Path folder;
  private Path child;

  @BeforeEach
  void project() throws IOException {
    write("pom.xml", "");
    write(
        "ollama.lock",
        LockText.of("0.24.0", List.of(BaseModel.builder("base").contextLength(4096).build())));
    child = write("apps/support/Modelfile", "FROM company\n");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private String prompt() {
    return Run.of("render", "-f", child, "--user", "Hi").out();
  }

  @Test
  void aChildFollowsItsParentsCurrentText() throws IOException {
    write("shared/company.Modelfile", COMPANY + "Old.");
    assertThat(prompt()).isEqualTo("<Old.>Hi");

    write("shared/company.Modelfile", COMPANY + "New.");
    write("apps/support/Modelfile", "FROM Company:latest\nPARAMETER num_ctx 100000");

    assertThat(prompt()).isEqualTo("<New.>Hi");
    assertThat(Run.of("check", child).out())
        .contains("[context-exceeded]")
        .doesNotContain("lock-outdated");
  }

  @Test
  void theSourceComesBeforeAnOldEntryInTheLock() throws IOException {
    write(
        "ollama.lock",
        LockText.of(
            "0.24.0",
            List.of(
                BaseModel.builder("base").build(),
                BaseModel.builder("company").system("Old.").template("{{ .System }}").build())));
    write("company.Modelfile", COMPANY + "New.");

    assertThat(prompt()).isEqualTo("<New.>Hi");
  }

  @Test
  void anAnnotationsNameCountsToo() throws IOException {
    write(
        "src/main/resources/shared.txt",
        "FROM base\nTEMPLATE <{{ .System }}>{{ .Prompt }}\nSYSTEM Replaced.");
    write(
        "src/main/java/app/Names.java",
        "package app; class Names { static final String OURS = \"company\"; }");
    write(
        "src/main/java/app/Company.java",
        "package app; import dev.modelfile.*; @Modelfile(value = \"shared.txt\", name = Names.OURS,"
            + " system = \"Ours.\") class Company {}");

    assertThat(prompt()).isEqualTo("<Ours.>Hi");
  }

  @Test
  void aCycleIsAnErrorInEachOfItsFiles() throws IOException {
    write("a.Modelfile", "# modelfile: name company\nFROM group");
    write("b.Modelfile", "# modelfile: name group\nFROM company");

    assertThat(
            Run.of("check", folder).out().lines().filter(line -> line.contains("[invalid-parent]")))
        .hasSize(3)
        .allMatch(line -> line.contains("cycle"));
  }

  @Test
  void aParentWithAnErrorOrTwoWithOneNameAreNamed() throws IOException {
    write("a.Modelfile", COMPANY + "A.\nPARAMETER top_k many");
    assertThat(Run.of("check", child).out()).contains("a.Modelfile:5", "[invalid-parent]");

    write("b.Modelfile", COMPANY + "B.");
    assertThat(Run.of("check", child).out())
        .contains("a.Modelfile and ", "b.Modelfile have this name");
  }

  @Test
  void aModelNamedAsItsBaseIsBuiltOnTheServers() throws IOException {
    Path file = write("Modelfile", "# modelfile: name base\nFROM base\nPARAMETER num_ctx 100000");

    assertThat(Run.of("check", file).out()).contains("[context-exceeded]").doesNotContain("error");
  }

  @Test
  void lockLeavesAParentOutAndCreateTakesTheNameFromTheComment() throws IOException {
    Path parent = write("company.Modelfile", COMPANY + "Ours.");
    try (ScriptedOllama server = new ScriptedOllama("0.24.0")) {
      server.has("base", ScriptedOllama.WEIGHTS);
      Map<String, String> environment = server.environment(folder);

      assertThat(Run.with("", false, environment, "lock", folder).status()).isZero();
      assertThat(LockReader.read(folder.resolve("ollama.lock")).entries())
          .containsOnlyKeys("base:latest");
      assertThat(Run.with("", false, environment, "create", "-f", parent).out())
          .isEqualTo("created company\n");
      assertThat(Run.with("", false, environment, "create", "-f", child).err())
          .contains("this model has no name");

      server.has("company", ScriptedOllama.WEIGHTS);
      assertThat(
              Run.with("", false, environment, "create", "app", "--locked", "-f", child).status())
          .isZero();
      server.has("base", ScriptedOllama.WEIGHTS).put("digest", "moved");
      assertThat(Run.with("", false, environment, "create", "app", "--locked", "-f", child).err())
          .contains("the server's 'base'", "the lock has");
    }
  }

  @Test
  void twoWindowsOnOneBaseAreANote() throws IOException {
    write("company.Modelfile", COMPANY + "A.\nPARAMETER num_ctx 2048");
    write("other.Modelfile", "FROM base\nPARAMETER num_ctx 2048");
    assertThat(Run.of("check", folder).out()).isEmpty();

    write("other.Modelfile", "FROM base\nPARAMETER num_ctx 1024");
    assertThat(Run.of("check", folder).out())
        .containsOnlyOnce("[window-mismatch]")
        .contains(
            "other.Modelfile:2:19: note", "company.Modelfile has the same base and num_ctx 2048");
  }

  @Test
  void renderSaysWhenTheServerWouldRefuseTools() throws IOException {
    write("company.Modelfile", COMPANY + "A.");
    Path request =
        write(
            "chat.json",
            "{\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"}],\"tools\":[{\"type\":\"function\",\"function\":{\"name\":\"now\"}}]}");

    Run run = Run.of("render", "-f", child, "--request", request);

    assertThat(run.out()).isEqualTo("<A.>Hi");
    assertThat(run.err()).contains("does not support tools");
  }
}
