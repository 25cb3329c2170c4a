package dev.modelfile.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.Modelfiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void start() {
    project = new Project(folder);
  }

  @Test
  void anErrorInAResourceShowsItsLineACaretAndAFix() throws IOException {
    project
        .resource("a.Modelfile", "FROM x\nPARAMETER max_tokens 256\n")
        .source("A", "@Modelfile(\nresource = \"a.Modelfile\") class A {}");

    assertThat(project.errors())
        .containsExactly(
            """
            2 a.Modelfile:2:11: unknown parameter 'max_tokens' [unknown-parameter]
                  2 | PARAMETER max_tokens 256
                    |           ^^^^^^^^^^
              Ollama calls this num_predict.\
            """);
  }

  @Test
  void eachErrorSitsOnItsAttributeAndNoClassHidesAnother() {
    project.source(
        "A",
        """
        @Modelfile(from = "a b",
            temperature = Double.NaN,
            template = "{{ .Promt }}",
            system = "a\\"\\"\\"\\nb",
            messages = @Modelfile.Example(role = Role.TOOL, content = "x"),
            mir = "mir:model.lora",
            suppress = "unusual-values",
            className = "a.B") class A {}
        @Modelfile(text = "FROM x\\nTEMPLATE {{ .Prompt }}",
            capabilities = Capability.TOOLS) class B {}
        @Modelfile(seed = 1) class C {}
        @Modelfile(text = "FROM x", resource = "y") class D {}\
        """);

    assertThat(project.errors())
        .map(error -> error.lines().findFirst().orElseThrow().replaceFirst(" .* \\[", " ["))
        .containsExactlyInAnyOrder(
            "1 [invalid-model-name]",
            "2 [invalid-value]",
            "3 [unknown-field]",
            "4 [unwritable-text]",
            "5 [unknown-role]",
            "6 [invalid-mir]",
            "7 [invalid-annotation]",
            "8 [invalid-annotation]",
            "10 [missing-capability]",
            "11 [missing-from]",
            "12 [invalid-annotation]");
  }

  @Test
  void aBrokenTemplateGivesOneMessageThroughEveryDoor() throws IOException {
    String wanted =
        Modelfiles.builder()
            .from("x")
            .template("{{ .Promt }}")
            .check()
            .diagnostics()
            .get(0)
            .message();
    project
        .resource("t", "FROM x\nTEMPLATE {{ .Promt }}")
        .source(
            "A",
            "@Modelfile(resource = \"t\") class A {} @Modelfile(from = \"x\", template = \"{{"
                + " .Promt }}\") class B {}");

    assertThat(project.errors())
        .hasSize(2)
        .allSatisfy(error -> assertThat(error).contains(":13: " + wanted + " [unknown-field]"));
  }

  @Test
  void eachBrokenPromiseOfAnInterfaceIsAnErrorOnItsMethod() {
    project.source(
        "A",
        """
        @Modelfile(from = "x", topK = 3) interface A {
          double temperature();
          long topK();
          String sytem();
          String render(Chat chat);
          default int get() { return 0; }
        }
        @Modelfile(from = "x") interface B<T> {}\
        """);

    assertThat(project.errors())
        .satisfiesExactlyInAnyOrder(
            error ->
                assertThat(error)
                    .startsWith("2 temperature() needs")
                    .contains("Available: String from(), int topK()."),
            error -> assertThat(error).startsWith("3 topK() is int, not long"),
            error -> assertThat(error).startsWith("4 sytem()").contains("Did you mean system()?"),
            error -> assertThat(error).startsWith("5 render needs a TEMPLATE"),
            error -> assertThat(error).startsWith("6 the generated class has a get()"),
            error -> assertThat(error).startsWith("8 ").contains("generic"));
  }

  @Test
  void aValueThatTheFileDoesNotSetHasNoMember() {
    project.source(
        "A",
        "@Modelfile(from = \"x\") class A { double t = AModelfile.TEMPERATURE; Object p ="
            + " AModelfile.get().render(null); }");

    assertThat(project.errors())
        .hasSize(2)
        .allSatisfy(error -> assertThat(error).contains("cannot find symbol"));
  }

  @Test
  void aMissingResourceListsThePlacesTried() {
    project.source("A", "@Modelfile(resource = \"gone.Modelfile\") class A {}");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains(
            "[resource-not-found]",
            "app/gone.Modelfile and gone.Modelfile in:",
            "the class path",
            "-Amodelfile.resources");
  }

  @ParameterizedTest
  @CsvSource({
    "classpath:a.Modelfile, a.Modelfile",
    "classpath:/models/bot.Modelfile, models/bot.Modelfile",
    "Models/BOT.modelfile, models/bot.Modelfile",
    "modles/bot, models/bot.Modelfile",
    "beside.modelfile, beside.Modelfile"
  })
  void aNameThatIsNearlyRightDrawsTheRightOne(String written, String meant) throws IOException {
    project
        .resource("a.Modelfile", "FROM x")
        .resource("models/bot.Modelfile", "FROM x")
        .resource("app/beside.Modelfile", "FROM x")
        .option("-Amodelfile.resources=" + folder)
        .source("A", "@Modelfile(\"" + written + "\") class A {}");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .contains("Did you mean \"" + meant + "\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "typo"                                 |                                    | unknown-parameter
          "instruction"                          |                                    | unknown-instruction
          "absent"                               |                                    | resource-not-found
          "FROM x"                               |                                    | resource-not-found
          value = "good", resource = "good"      |                                    | invalid-annotation
          value = "good", topK = 1, name = "a b" |                                    | invalid-model-name
          "good"                                 | int topK();                        | missing-value
          "good"                                 | String sytem();                    | contract-mismatch
          "good"                                 | String render(Chat chat);          | missing-value
          """)
  void oneMistakeIsOneErrorWhateverUsesTheClass(String attributes, String member, String code)
      throws IOException {
    String good = "FROM x\nSYSTEM s\nPARAMETER temperature 0.5\n";
    project
        .resource("good", good)
        .resource("typo", good.replace("temperature", "temprature"))
        .resource("instruction", good.replace("SYSTEM", "SYTEM"))
        // Goes on to method bodies after an error, as Eclipse and Error Prone's set-up do.
        .option("--should-stop=ifError=FLOW")
        .source(
            "A",
            "@Modelfile(%s) interface A { double temperature(); %s }"
                .formatted(attributes, member == null ? "" : member))
        .source("B", "@Modelfile(from = AModelfile.FROM, system = AModelfile.SYSTEM) class B {}")
        .source(
            "User",
            """
            class User { BModelfile b; AModelfile.Builder builder = AModelfile.builder();
              A a = builder.temperature(AModelfile.TEMPERATURE).build(); String s = AModelfile.get().system(); }\
            """);

    assertThat(project.errors()).singleElement().asString().contains("[" + code + "]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load(Path file)",
        "load(java.io.InputStream in)",
        "of(ModelSpec spec)",
        "builder()"
      })
  void aDefaultMethodThatTheClassHasItselfIsAnErrorOnThatMethod(String method) {
    project
        .option("--should-stop=ifError=FLOW")
        .source("A", "@Modelfile(from = \"x\") interface A {\n default void " + method + " {} }");

    assertThat(project.errors())
        .singleElement()
        .asString()
        .startsWith("2 the generated class has a ");
  }

  @Test
  void aMistakeInAFileThatTwoAnnotationsNameIsOneError() throws IOException {
    project
        .resource("m", "FROM x\nPARAMETER top_k x")
        .source("A", "@Modelfile(\"m\") class A {} @Modelfile(value = \"m\", seed = 1) class B {}");

    assertThat(project.errors()).singleElement().asString().contains("[invalid-value]");
  }

  @Test
  void twoModelfilesCannotShareAClassName() throws IOException {
    project
        .resource("m/a-b.Modelfile", "FROM x")
        .resource("m/Modelfile.a_b", "FROM y")
        .scan("\"m\"")
        .source("Taken", "@Modelfile(from = \"x\", className = \"Taken\") class Taken {}");

    assertThat(project.errors())
        .satisfiesExactlyInAnyOrder(
            error ->
                assertThat(error)
                    .contains(
                        "app.ABModelfile",
                        "m/a-b.Modelfile",
                        "m/Modelfile.a_b",
                        "[duplicate-class]"),
            error -> assertThat(error).contains("app.Taken", "exists already [duplicate-class]"));
  }

  @Test
  void aScanThatFindsNothingIsAnError() {
    assertThat(project.scan("\"nowhere\"").errors())
        .singleElement()
        .asString()
        .contains("'nowhere'", "[resource-not-found]");
  }

  @Test
  void weightsAreLookedForBesideTheModelfile() throws IOException {
    project
        .resource("m/a", "FROM ./w.gguf")
        .resource("m/w.gguf", "version https://git-lfs.github.com/spec/v1")
        .resource("b", "FROM ./w.gguf")
        .source(
            "A",
            """
            @Modelfile(resource = "m/a") class A {}
            @Modelfile(resource = "m/a", files = FileCheck.IGNORE) class Ignored {}
            @Modelfile(resource = "b") class Absent {}
            @Modelfile(resource = "b", files = FileCheck.REQUIRED) class Required {}\
            """);

    assertThat(project.errors())
        .satisfiesExactlyInAnyOrder(
            error -> assertThat(error).startsWith("1 ").contains("Git LFS pointer"),
            error -> assertThat(error).startsWith("4 ").contains("[file-not-found]"));
  }
}
