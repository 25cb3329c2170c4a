package dev.modelfile.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The settings, the comments and the project's own models, in the compiler. */
class TeamTest {
  private static final String TEMPLATE = "TEMPLATE <{{ .System }}>{{ .Prompt }}\n";
  private static final String PROMPT = ".render(Chat.builder().user(\"Hi\").build())";
  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void lock() throws IOException {
    project =
        new Project(folder)
            .option("-Amodelfile.resources=" + folder)
            .lock("ollama.lock", BaseModel.builder("base").contextLength(4096).build());
  }

  @Test
  void whatIsSilencedStaysSilentAtRunTime() throws Exception {
    project
        .resource("modelfile.properties", "suppress=context-exceeded\nollama=0.29")
        .resource(
            "a",
            "FROM base\n"
                + "PARAMETER num_ctx 100000\n"
                + "# modelfile: suppress unusual-value\n"
                + "PARAMETER temperature 2.5")
        .source("A", "@Modelfile(\"a\") class A {}");

    assertThat(
            project.evaluate(
                """
                List.of(AModelfile.builder().seed(1).build().spec().checkAgainst("0.24.0", AModelfile.get().spec().base().get()).diagnostics(),
                    AModelfile.get().spec().effective().ollama())\
                """))
        .isEqualTo(List.of(List.of(), "0.29"));
  }

  @Test
  void aMistakeInTheSettingsIsOneError() throws IOException {
    project
        .resource("modelfile.properties", "olama=0.33")
        .source(
            "A", "@Modelfile(from = \"base\") class A {} @Modelfile(from = \"base\") class B {}");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains("modelfile.properties:1:1", "Did you mean ollama?");
  }

  @Test
  void anUnlikelyVersionIsAWarning() {
    project
        .option("-Amodelfile.ollama=24")
        .source("A", "@Modelfile(text = \"FROM ./m.gguf\", files = FileCheck.IGNORE) class A {}");

    assertThat(project.warnings()).singleElement().asString().contains("0.24");
  }

  @Test
  void aChildIsBuiltOnAFileOrAnAnnotationInAnyOrder() throws Exception {
    project
        .resource(
            "shared/company.Modelfile",
            "# modelfile: name company\nFROM base\n" + TEMPLATE + "SYSTEM Company.")
        .source(
            "A",
            """
            @Modelfile(from = "team") interface A { String render(Chat chat); }
            @Modelfile(name = "team", from = "company", system = TextModelfile.SYSTEM) class B {}
            @Modelfile(from = "company") class C {}
            @Modelfile(from = "base", system = "Team.", suppress = "system-unused") class Text {}\
            """);

    assertThat(
            project.evaluate(
                "List.of(AModelfile.get()"
                    + PROMPT
                    + ", CModelfile.builder().seed(1).build()"
                    + PROMPT
                    + ", AModelfile.BASE_CONTEXT_LENGTH)"))
        .isEqualTo(List.of("<Team.>Hi", "<Company.>Hi", 4096));
  }

  @Test
  void aCycleIsAnErrorButAModelMayHaveItsBasesName() {
    project.source(
        "A",
        """
        @Modelfile(name = "a", from = "b") class A {}
        @Modelfile(name = "b", from = "a") class B {}
        @Modelfile(name = "base", from = "base") class C {}\
        """);

    assertThat(project.errors())
        .hasSize(2)
        .allMatch(error -> error.contains("cycle") && error.contains("[invalid-parent]"));
  }

  @Test
  void aScanTakesNamesFromCommentsAndHonoursExclude() throws Exception {
    project
        .resource("modelfile.properties", "exclude=**/production.Modelfile")
        .resource("models/a.Modelfile", "# modelfile: name team/support\nFROM base")
        .resource("models/production.Modelfile", "PARAMETER top_k 1")
        .scan("\"models\"");

    assertThat(project.evaluate("AModelfile.NAME")).isEqualTo("team/support");
    assertThat(
            Project.read(project.compile(), "META-INF/modelfiles/app.AModelfile.properties")
                .orElseThrow())
        .asString()
        .contains("name=team/support");
  }
}
