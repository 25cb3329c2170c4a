package dev.modelfile.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.testing.compile.Compilation;
import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.Modelfiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest {
  private static final String SUPPORT =
      """
      # Support bot
      FROM llama3.2
      PARAMETER temperature 0.7
      PARAMETER num_ctx 4096
      PARAMETER stop "</s>"
      SYSTEM Be brief.
      TEMPLATE \"""{{ range .Messages }}{{ .Role }}: {{ .Content }}
      {{ end }}\"""
      MESSAGE user Hi
      MESSAGE assistant Hello
      """;
  private static final String CONTRACT =
      """
      @Modelfile(resource = "support.Modelfile")
      interface Support { String system(); double temperature(); Optional<String> license(); }
      """;

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void addResource() throws IOException {
    project = new Project(folder).resource("support.Modelfile", SUPPORT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Support", "Reviewer"})
  void writesTheExpectedFile(String name) throws IOException {
    Compilation compilation =
        project
            .source("Support", CONTRACT)
            .source(
                "Reviewer",
                """
                @Modelfile(from = "llama3.2", temperature = 0.2, useMmap = false, mir = "mir:model.art.llama3",
                    dialect = Dialect.OLLAMA, suppress = "unusual-value")
                final class Reviewer {}
                """)
            .compile();

    String file = name + "Modelfile.java.txt";
    // To accept a change, copy this file over the expected one.
    Path generated =
        Files.writeString(
            Path.of("target", file),
            compilation
                .generatedSourceFile("app." + name + "Modelfile")
                .orElseThrow()
                .getCharContent(false));

    assertThat(generated).hasSameTextualContentAs(Path.of("src/test/resources", file));
  }

  @Test
  void constantsWorkInSwitchesAndAnnotations() throws Exception {
    project
        .source("Support", CONTRACT)
        .source(
            "Child",
            "@Modelfile(from = SupportModelfile.FROM, seed = SupportModelfile.NUM_CTX) class Child"
                + " {}");

    assertThat(
            project.evaluate(
                "switch (ChildModelfile.SEED) { case SupportModelfile.NUM_CTX ->"
                    + " ChildModelfile.FROM; default -> \"\"; }"))
        .isEqualTo("llama3.2");
  }

  @Test
  void accessorsBuilderAndRenderAgreeWithTheFile() throws Exception {
    assertThat(
            project
                .source("Support", CONTRACT)
                .evaluate(
                    """
                    List.of(((Support) SupportModelfile.get()).system(), SupportModelfile.get().license(), SupportModelfile.STOP,
                        SupportModelfile.builder().temperature(0.1).build().temperature(),
                        SupportModelfile.builder().license("MIT").build().license(),
                        SupportModelfile.builder().clearStop().build().stop(),
                        SupportModelfile.get().render(Chat.builder().user("Q").build()),
                        SupportModelfile.get().equals(SupportModelfile.builder().build()), SupportModelfile.get().spec())\
                    """))
        .isEqualTo(
            List.of(
                "Be brief.",
                Optional.empty(),
                List.of("</s>"),
                0.1,
                Optional.of("MIT"),
                List.of(),
                "system: Be brief.\nuser: Hi\nassistant: Hello\nuser: Q\n",
                true,
                Modelfiles.parse(SUPPORT)));
  }

  @Test
  void ofNamesEveryPromisedValueThatASpecLacks() {
    project.source("Support", CONTRACT);

    assertThatThrownBy(
            () ->
                project.evaluate(
                    "SupportModelfile.of(Modelfiles.parse(\"FROM x\\nPARAMETER num_ctx 1\"))"))
        .cause()
        .isInstanceOf(ModelfileException.class)
        .hasMessageContainingAll("'system'", "'temperature'", "'template'")
        .hasMessageNotContainingAny("num_ctx", "license");
  }

  @Test
  void ofTakesWhateverTheBuilderBuilds() throws Exception {
    assertThat(
            project
                .source("Support", CONTRACT)
                .evaluate(
                    """
                    java.util.stream.Stream.of(SupportModelfile.builder().clearStop().clearMessages().build())
                        .map(built -> SupportModelfile.of(built.spec())).map(model -> List.of(model.stop(), model.messages())).toList().get(0)\
                    """))
        .isEqualTo(List.of(List.of(), List.of()));
  }

  @Test
  void aNameBecomesAConstantAndAnEntryInTheIndex() throws Exception {
    project
        .source("Plain", "@Modelfile(\"support.Modelfile\") class Plain {}")
        .source(
            "Outer",
            "class Outer { @Modelfile(value = \"support.Modelfile\", name = \"team/support:v2\")"
                + " interface Named { String name(); } }");
    Compilation compilation = project.compile();

    assertThat(indexEntry(compilation, "app.OuterNamedModelfile"))
        .isEqualTo(
            Map.of(
                "class",
                "app.OuterNamedModelfile",
                "interface",
                "app.Outer$Named",
                "name",
                "team/support:v2"));
    assertThat(indexEntry(compilation, "app.PlainModelfile"))
        .isEqualTo(Map.of("class", "app.PlainModelfile"));
    assertThat(
            project.evaluate(
                "OuterNamedModelfile.NAME + ' ' + OuterNamedModelfile.builder().build().name()"))
        .isEqualTo("team/support:v2 team/support:v2");
  }

  private static Properties indexEntry(Compilation compilation, String type) throws IOException {
    Properties entry = new Properties();
    entry.load(
        new ByteArrayInputStream(
            Project.read(compilation, "META-INF/modelfiles/" + type + ".properties")
                .orElseThrow()));
    return entry;
  }

  @Test
  void anInterfaceMayBeDeprecatedAndUseTheNamesOfPrivateMembers() throws Exception {
    project
        .source("Old", "@Deprecated @Modelfile(from = \"a\") interface Old { String from(); }")
        .source(
            "Odd",
            """
            @Modelfile(from = "b", seed = 1) interface Odd {
              @Deprecated String from(); @Deprecated(forRemoval = true) int seed();
              default int reader() { return 1; } default int copy() { return 2; } default int load(String text) { return 3; }
              int INSTANCE = 4; int READER = 5; class Compiled {} class Generated {}
            }\
            """);

    assertThat(
            project.evaluate(
                "OldModelfile.FROM + OddModelfile.get().spec().from() +"
                    + " OddModelfile.get().reader()"))
        .isEqualTo("ab1");
  }

  @Test
  void loadReadsAFileWithTheCompiledOptions() throws Exception {
    project
        .resource("live", "FROM b\nPARAMETER new_thing 2\n")
        .source(
            "Newer",
            "@Modelfile(text = \"FROM a\\n"
                + "PARAMETER new_thing 1.5\\n"
                + "PARAMETER class 1\", suppress = \"unknown-parameter\") record Newer() {}");

    assertThat(
            project.evaluate(
                "List.of(NewerModelfile.NEW_THING, NewerModelfile.load(Path.of(\""
                    + folder.resolve("live")
                    + "\")).newThing())"))
        .isEqualTo(List.of(1.5, 2.0));
  }

  @Test
  void attributesReplaceTheFilesValuesInPlaceEvenWithTheirDefaults() {
    Compilation compilation =
        project
            .source(
                "Cold",
                """
                @Modelfile(resource = "/support.Modelfile", temperature = 0, stop = {"a", "b"}, system = "", messages = {}, seed = 0) class Cold {}
                """)
            .compile();

    assertThat(
            new String(
                Project.read(compilation, "META-INF/modelfiles/app.ColdModelfile.Modelfile")
                    .orElseThrow(),
                UTF_8))
        .isEqualTo(
            SUPPORT
                .replace("0.7", "0.0")
                .replace("\"</s>\"", "\"a\"\nPARAMETER stop \"b\"")
                .replace("Be brief.", "\"\"")
                .replace("MESSAGE user Hi\nMESSAGE assistant Hello", "PARAMETER seed 0"));
  }

  @Test
  void aResourceBesideThePackageWinsUnlessTheNameStartsWithASlash() throws Exception {
    project
        .resource("app/support.Modelfile", "FROM beside")
        .source(
            "Outer",
            """
            class Outer {
              @Modelfile(resource = "support.Modelfile") enum Inner {}
              @Modelfile(resource = "/support.Modelfile", className = "Root") interface Other {}
            }\
            """);

    assertThat(project.evaluate("OuterInnerModelfile.FROM + ' ' + Root.FROM"))
        .isEqualTo("beside llama3.2");
  }

  @Test
  void aScanTakesEachNamingStyle() throws Exception {
    project
        .resource("models/code-review.Modelfile", "FROM a")
        .resource("models/MODELFILE.SQL_HELP", "FROM b")
        .resource("models/7b/modelfile", "FROM c")
        .resource("models/notes.txt", "?")
        .resource("models/Modelfile.md", "# About these models\nSee the manual.")
        .resource("models/._a.Modelfile", "?")
        .scan("\"models\"");

    assertThat(
            project.evaluate(
                "CodeReviewModelfile.FROM + SqlHelpModelfile.FROM + _7bModelfile.FROM"))
        .isEqualTo("abc");
  }

  @Test
  void anInterfacesOwnReturnTypesAndDefaultsWin() throws Exception {
    project.source(
        "Support",
        """
        interface Warm<T> { T temperature(); int topK(); }
        @Modelfile(resource = "support.Modelfile") interface Support extends Warm<Double> {
          class Message {}
          OptionalInt numCtx(); OptionalDouble topP(); Collection<String> stop(); Optional<List<dev.modelfile.Message>> messages();
          Optional<String> from(); ModelSpec spec(); String render(Chat chat); Set<Capability> capabilities();
          @Override String toString();
          @Override default int topK() { return 5; }
          default String system() { return "mine"; }
          static int helper() { return 1; }
        }\
        """);

    assertThat(
            project.evaluate(
                """
                java.util.stream.Stream.<Support>of(SupportModelfile.get(), SupportModelfile.builder().build())
                    .map(s -> List.of(s.temperature(), s.numCtx(), s.topP(), s.system(), s.topK(), s.messages().get().size(), s.from())).distinct().toList()\
                """))
        .isEqualTo(
            List.of(
                List.of(
                    0.7,
                    OptionalInt.of(4096),
                    OptionalDouble.empty(),
                    "mine",
                    5,
                    2,
                    Optional.of("llama3.2"))));
  }

  @Test
  void capabilitiesAndMirBecomeConstants() throws Exception {
    project.source(
        "Coder",
        """
        @Modelfile(from = "x", template = "{{ .Prompt }}<gap>{{ .Suffix }}", capabilities = Capability.INSERT, mir = "mir:model.art.x") class Coder {}
        """);

    assertThat(project.evaluate("List.of(CoderModelfile.CAPABILITIES, CoderModelfile.MIR)"))
        .isEqualTo(List.of(Set.of(Capability.INSERT), Mir.parse("mir:model.art.x")));
  }

  @Test
  void capabilityLinesComeFromAFileOrAnAttribute() throws Exception {
    project
        .resource("m", "FROM x\nCAPABILITY vision\nCAPABILITY audio")
        .source(
            "A",
            """
            @Modelfile("m") interface A { List<String> capability(); }
            @Modelfile(value = "m", capability = "tools") class B {}\
            """);

    assertThat(
            project.evaluate(
                """
                List.of(AModelfile.CAPABILITY, AModelfile.builder().capability("speech").build().capability(),
                    BModelfile.CAPABILITY, BModelfile.get().spec().declaredCapabilities())\
                """))
        .isEqualTo(
            List.of(
                List.of("vision", "audio"),
                List.of("vision", "audio", "speech"),
                List.of("tools"),
                List.of("tools")));
  }

  @Test
  void listsTooLongForAClassFileStillCompile() throws Exception {
    project
        .resource(
            "long",
            "FROM a\n"
                + IntStream.range(0, 40_000)
                    .mapToObj(i -> "MESSAGE user " + i + "\n")
                    .collect(Collectors.joining()))
        .source(
            "Long",
            "@Modelfile(resource = \"long\", suppress = \"context-exceeded\") class Many {}");

    assertThat(project.evaluate("ManyModelfile.MESSAGES.get(39_999)"))
        .isEqualTo(Message.user("39999"));
  }
}
