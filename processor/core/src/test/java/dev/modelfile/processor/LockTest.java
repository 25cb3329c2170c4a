package dev.modelfile.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compiler judges the effective model, and a generated class carries its base. */
class LockTest {
  private static final String AWKWARD = "*/ \\u000a \"$S\" \u001b[2J \u2028";
  private static final BaseModel BASE =
      BaseModel.builder("base")
          .digest("sha256:12ab")
          .contextLength(8192)
          .capabilities(List.of("completion", "vision"))
          .system("Inherited.")
          .messages(List.of(Message.user("A"), Message.assistant("B")))
          .template("{{ range .Messages }}{{ .Role }}={{ .Content }};{{ end }}")
          .build();

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void lock() throws IOException {
    BaseModel deaf = BaseModel.builder("deaf").template("Q: {{ .Prompt }}").build();
    BaseModel odd =
        BaseModel.builder("odd")
            .digest(AWKWARD)
            .capabilities(List.of(AWKWARD))
            .system(AWKWARD)
            .build();
    project = new Project(folder).lock("ollama.lock", BASE, deaf, odd);
  }

  @Test
  void aClassRendersWithWhatItInheritsAndKnowsItsBase() throws Exception {
    project.source("A", "@Modelfile(from = \"base\") interface A { String render(Chat chat); }");

    assertThat(
            project.evaluate(
                """
                List.of(AModelfile.get().render(Chat.builder().user("Q").build()),
                    AModelfile.BASE_DIGEST, AModelfile.BASE_CONTEXT_LENGTH, AModelfile.BASE_CAPABILITIES,
                    AModelfile.get().spec().effective().ollama())\
                """))
        .isEqualTo(
            List.of(
                "system=Inherited.;user=A;assistant=B;user=Q;",
                "sha256:12ab",
                8192,
                Set.of("completion", "vision"),
                "0.24.0"));
  }

  @Test
  void aCopyKeepsTheBaseUntilFromChanges() throws Exception {
    project.source("A", "@Modelfile(from = \"base\") class A {}");

    assertThat(
            project.evaluate(
                """
                List.of(AModelfile.builder().seed(1).build().spec().base().get().digest(),
                    AModelfile.builder().from("deaf").build().spec().base())\
                """))
        .isEqualTo(List.of(Optional.of("sha256:12ab"), Optional.empty()));
  }

  @Test
  void theLocksTextStaysText() throws Exception {
    project.source("A", "@Modelfile(from = \"odd\") class A {}");

    assertThat(
            project.evaluate(
                """
                List.of(AModelfile.BASE_DIGEST, AModelfile.BASE_CAPABILITIES,
                    AModelfile.get().spec().base().get().system().get())\
                """))
        .isEqualTo(List.of(AWKWARD, Set.of(AWKWARD), AWKWARD));
  }

  @Test
  void aFileIsJudgedAgainstItsBase() throws IOException {
    project
        .resource("models/a", "FROM deaf\nSYSTEM Be brief.")
        .resource("models/b", "FROM base\nPARAMETER num_ctx 100000")
        .source(
            "A",
            """
            @Modelfile("models/a") class A {}
            @Modelfile("models/b") class B {}
            @Modelfile(from = "other") class C {}\
            """);

    assertThat(project.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).startsWith("1 models/a:2:").contains("[system-unused]"),
            warning ->
                assertThat(warning).startsWith("2 models/b:2:").contains("[context-exceeded]"),
            warning -> assertThat(warning).startsWith("3 ").contains("[lock-outdated]"));
  }

  @Test
  void theNearestLockWins() throws Exception {
    BaseModel nearer = BaseModel.builder("base").digest("nearer").build();
    project
        .lock("models/ollama.lock", nearer)
        .resource("models/deep/a", "FROM base")
        .resource("b", "FROM base")
        .source("A", "@Modelfile(\"models/deep/a\") class A {} @Modelfile(\"b\") class B {}");

    assertThat(project.evaluate("AModelfile.BASE_DIGEST + ' ' + BModelfile.BASE_DIGEST"))
        .isEqualTo("nearer sha256:12ab");
  }

  @Test
  void aCapabilityIsDemandedOfTheBase() {
    project.source("A", "@Modelfile(from = \"base\", capabilities = Capability.TOOLS) class A {}");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains("this base lacks the capability TOOLS [missing-capability]");
  }

  @Test
  void aDamagedLockIsOneErrorHoweverManyClassesNeedIt() throws IOException {
    project
        .resource("ollama.lock", "lock-format 1\nollama 0.24.0\nmodel \"ba")
        .option("--should-stop=ifError=FLOW")
        .source(
            "A",
            """
            @Modelfile(from = "base") interface A { String render(Chat chat); }
            @Modelfile(from = "base") class B { int window = BModelfile.BASE_CONTEXT_LENGTH; }\
            """);

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains("ollama.lock:3:", "[invalid-lock]", "mvn modelfile:lock");
  }

  @Test
  void theBuildsVersionComesBeforeTheLocks() throws Exception {
    project.source("A", "@Modelfile(from = \"base\", typicalP = 0.9) class A {}");
    assertThat(project.warnings()).isEmpty();

    assertThat(project.option("-Amodelfile.ollama=0.40").warnings())
        .anyMatch(warning -> warning.contains("[ollama-version]"));
  }

  @Test
  void aClassRemembersTheBuildsVersion() throws Exception {
    project.option("-Amodelfile.ollama=0.29").source("A", "@Modelfile(from = \"base\") class A {}");

    assertThat(project.evaluate("AModelfile.builder().build().spec().effective().ollama()"))
        .isEqualTo("0.29");
  }

  @Test
  void aBadVersionIsOneError() {
    project
        .option("-Amodelfile.ollama=latest")
        .source("A", "@Modelfile(from = \"base\") class A { AModelfile model; }");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains("-Amodelfile.ollama: 'latest' is not a version of Ollama");
  }
}
