package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.GgufFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void checkSearchesFoldersAndGoesOnPastAMissingFile() throws IOException {
    Path warned = write("a/x.Modelfile", "FROM a\nPARAMETER top_p 9");
    write("b/Modelfile", "SYSTEM s");
    write("target/Modelfile", "a copy");
    write("b/Modelfile.md", "About a copy");

    assertThat(Run.of("check", warned).status()).isZero();
    assertThat(Run.of("check", "--fail-on-warning", warned).status()).isEqualTo(1);
    assertThat(Run.of("check", "--fail-on-warning", "--suppress", "unusual-value", warned))
        .isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("check", folder).status()).isEqualTo(1);
    Run run = Run.of("check", folder.resolve("gone"), folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out())
        .contains(warned + ":2:17: warning", "[missing-from]")
        .doesNotContain("a copy", "\033");
    assertThat(run.err()).contains("no such file");
  }

  @Test
  void checkPrintsJsonAndAnnotationsInWhichTextStaysText() throws IOException {
    Path file = write("a,b:c.Modelfile", "FROM a\nPARAMETER top_k 5%0A::error::\"");

    assertThat(
            new ObjectMapper()
                .readTree(Run.of("check", "--format", "json", file).out())
                .at("/0/message")
                .asText())
        .endsWith("'5%0A::error::\"'");
    assertThat(Run.of("check", "--format", "github", file).out())
        .hasLineCount(1)
        .startsWith(
            "::error file=" + folder + "/a%2Cb%3Ac.Modelfile,line=2,col=17,title=invalid-value::")
        .contains("5%250A");
  }

  @Test
  void colourAndEscapingAreForAScreenOnly() {
    String modelfile = "FROM a\nTEMPLATE {{ .Prompt }}";

    assertThat(Run.with("", true, Map.of(), "check", "-").out()).startsWith("\033[");
    assertThat(Run.with("", true, Map.of("NO_COLOR", "1"), "check", "-").out())
        .doesNotContain("\033");
    assertThat(Run.with(modelfile, true, Map.of(), "render", "-f", "-", "--user", "\033[2J").out())
        .isEqualTo("<U+001B>[2J\n");
    assertThat(
            Run.with(modelfile, false, Map.of(), "render", "-f", "-", "--user", "@\033[2J").out())
        .isEqualTo("@\033[2J");
  }

  @Test
  void formatReplacesAFileOnceAndKeepsItsLinkAndPermissions() throws IOException {
    Path real = write("real", "# Base\r\nfrom   a\r\n\r\n\r\nparameter mirostat 1\r\n");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw-r--"));
    Path link = Files.createSymbolicLink(folder.resolve("Modelfile"), real);

    assertThat(Run.of("format", "--check", link).status()).isEqualTo(1);
    assertThat(Run.of("format", "--write", link).status()).isZero();
    assertThat(Files.readString(real))
        .isEqualTo("# Base\r\nFROM a\r\n\r\nPARAMETER mirostat 1\r\n");
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-rw-r--");
    assertThat(Run.of("format", "--write", link)).isEqualTo(new Run(0, "", ""));
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"from a\nPARAMETER x 1", "# café\nfrom a"})
  void formatNeverTouchesAFileWithErrorsOrUndecodableBytes(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("Modelfile"), text, ISO_8859_1);

    assertThat(Run.of("format", "--write", file).status()).isEqualTo(1);
    assertThat(file).hasBinaryContent(text.getBytes(ISO_8859_1));
  }

  @Test
  void formatKeepsUndecodableBytesWhenTheirWarningIsNotShown() throws IOException {
    String stops = "PARAMETER mirostat 1\n".repeat(101);
    for (String text :
        List.of("FROM a\n#  caf\u00e9\n\n\n", "from a\n" + stops + "SYSTEM caf\u00e9")) {
      Path file = Files.writeString(folder.resolve("Modelfile"), text, ISO_8859_1);
      for (String suppressed : List.of("encoding", "unusual-value")) {
        Run run =
            Run.of("format", "--write", "--dialect", "ollama", "--suppress", suppressed, file);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("not UTF-8");
        assertThat(file).hasBinaryContent(text.getBytes(ISO_8859_1));
      }
    }
  }

  @Test
  void formatReadsAPipeOnce() {
    String command = "\"$0\" -cp \"$1\" " + Main.class.getName() + " format --check <(echo FROM a)";

    Command.run(
            folder,
            Map.of(),
            List.of(Fixtures.program("bash").toString(), "-c", command, JAVA, CLASS_PATH))
        .succeeded();
  }

  @Test
  void aScreenIsKnownByTheOutputAlone() throws IOException {
    write("Modelfile", "# \033[2J\nFROM a\n");
    String command = "\"$JAVA\" " + Main.class.getName() + " format - <Modelfile";

    assertThat(
            Command.run(
                    folder,
                    Map.of("JAVA", JAVA, "CLASSPATH", CLASS_PATH),
                    List.of(
                        Fixtures.program("python3").toString(),
                        "-c",
                        "import os, pty, sys; pty.spawn(['sh', '-c', sys.argv[1]],"
                            + " stdin_read=lambda fd: b'')",
                        command))
                .succeeded())
        .contains("<U+001B>[2J")
        .doesNotContain("\033");
  }

  @Test
  void showGivesValuesCapabilitiesWeightsAndAMir() throws IOException {
    GgufFile.runnable().write(folder.resolve("tiny-1B.gguf"));
    Path file =
        write(
            "Modelfile",
            "FROM tiny-1B.gguf\nPARAMETER top_p 0.5\nTEMPLATE {{ .Prompt }}{{ .Suffix }}");

    assertThat(
            ((ObjectNode) new ObjectMapper().readTree(Run.of("show", file).out()))
                .<JsonNode>without("effective"))
        .isEqualTo(
            new ObjectMapper()
                .readTree(
                    """
                    {"from": "tiny-1B.gguf", "sources": ["tiny-1B.gguf"], "template": "{{ .Prompt }}{{ .Suffix }}", "parameters": {"top_p": 0.5},
                     "messages": [], "capabilities": ["insert"], "mir": "mir:model.art.tiny",
                     "weights": {"architecture": "llama", "contextLength": 8192, "quantization": "F32", "endTokens": ["</s>"]}}\
                    """));
  }

  @Test
  void renderReadsARequestAsPowerShellSavesIt() throws IOException {
    Path file = write("Modelfile", "FROM a\nSYSTEM S\nTEMPLATE {{ .System }}:{{ .Prompt }}");
    Path request =
        Files.writeString(
            folder.resolve("chat.json"),
            "\uFEFF{\"messages\": [{\"role\": \"user\", \"content\": \"é\"}]}",
            UTF_16LE);

    assertThat(Run.of("render", "-f", file, "--request", request)).isEqualTo(new Run(0, "S:é", ""));
    assertThat(Run.of("render", "-f", write("plain", "FROM a"), "--user", "x").err())
        .contains("needs a TEMPLATE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"init", "check", "explain", "format", "show", "render", "create", "diff"})
  void everyCommandHasHelpWithExamplesAndRefusesAnUnknownFlag(String command) {
    assertThat(Run.of(command, "--help").out()).contains("Examples:", "  modelfile " + command);
    assertThat(Run.of(command, "--nonsense").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check FILE",
        "format FILE",
        "show FILE",
        "render --user x -f FILE",
        "create m -f FILE",
        "diff m -f FILE"
      })
  void everyCommandTakesAVersionAndALock(String command) throws IOException {
    String line = command.replace("FILE", write("a/Modelfile", "FROM a").toString());
    Path damaged = write("other.lock", "lock-format 1\n");

    assertThat(Run.of((Object[]) (line + " --ollama soon").split(" ", -1)).err())
        .contains("is not a version of Ollama");
    assertThat(Run.of((Object[]) (line + " --lock " + damaged).split(" ", -1)).toString())
        .contains("status=1", "[invalid-lock]");
    Files.move(damaged, folder.resolve("ollama.lock"));
    assertThat(Run.of((Object[]) line.split(" ", -1)).toString())
        .contains("status=1", "[invalid-lock]");
  }

  @Test
  void aWarningFollowsTheVersion() throws IOException {
    Path file = write("Modelfile", "FROM a\nPARAMETER typical_p 0.9");

    assertThat(Run.of("check", file).out()).contains("[ollama-version]");
    assertThat(Run.of("check", "--ollama", "0.24", file)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void anArgumentStaysTextInAUsageError() {
    assertThat(Run.of("check", "--\033[2J").err()).contains("<U+001B>").doesNotContain("\033");
  }

  @Test
  void noCommandIsAUsageError() {
    assertThat(Run.of().status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FROM \"a\"\n"
            + "SYSTEM \"\"\"One line.\"\"\"\n"
            + "MESSAGE user \"Hi\"\n"
            + "PARAMETER stop END\n"
            + "PARAMETER seed \"1\"\n",
        "FROM a\r\n\r\n# Why\r\nSYSTEM \"Two\r\nlines\"\r\n",
        "FROM a\r\nSYSTEM \"\"\"No CR\nfor the model\"\"\"\r\n"
      })
  void formatKeepsQuotesAndLineEndings(String text) throws IOException {
    write("sub/Modelfile", text);

    assertThat(Run.of("format", "--check", folder)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void formatShowsAPatchAndWritesNothing() throws IOException {
    Path file = write("Modelfile", "from a\n");

    Run run = Run.of("format", "--diff", folder);

    assertThat(run.status()).isOne();
    assertThat(run.out()).endsWith("-from a\n+FROM a\n");
    assertThat(file).hasContent("from a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "show -",
        "format -",
        "format --diff -",
        "check --diff -",
        "render -f - --user Hi"
      })
  void textCannotReorderAScreen(String command) {
    String modelfile =
        "from a\nPARAMETER seed=1\nSYSTEM a\u202Eb\nTEMPLATE {{ .System }}{{ .Prompt }}\n";
    String input = command.startsWith("check") ? modelfile : modelfile.replace('=', ' ');

    Run run = Run.with(input, true, Map.of(), (Object[]) command.split(" "));

    assertThat(run.out()).contains("a<U+202E>b");
    assertThat(run.out() + run.err()).doesNotContain("\u202E");
  }

  @ParameterizedTest
  @EnumSource(Code.class)
  void explainPrintsTheManualsEntryAlone(Code code) {
    Run run = Run.of("explain", code.id());

    assertThat(run.out())
        .startsWith(code.id() + ": ")
        .contains("[" + code.id() + "]", "Mended")
        .doesNotContain("```", "<!-- faulty", ".md)", ".md#", "\n## ");
    assertThat(Run.of("explain").out()).contains(code.id());
  }

  @Test
  void explainSuggestsACodeAndSarifHasTheSameWords() throws IOException {
    assertThat(Run.of("explain", "system-unsued"))
        .isEqualTo(
            new Run(
                2,
                "",
                "modelfile: unknown diagnostic code 'system-unsued'; did you mean"
                    + " 'system-unused'?\n"));

    JsonNode sarif =
        new ObjectMapper()
            .readTree(
                Run.with(
                        "FROM a\nPARAMETER mirostat 1",
                        false,
                        Map.of(),
                        "check",
                        "--format",
                        "sarif",
                        "-")
                    .out());

    assertThat(sarif.at("/runs/0/tool/driver/rules/0/fullDescription/text").asText())
        .isEqualTo("Ollama accepts the line and drops it.");
    assertThat(Run.of("explain", "[deprecated-parameter]").out())
        .contains("Ollama accepts the line and drops it.");
  }

  @Test
  void initWritesACleanFileAndOverwritesNothing() throws IOException {
    Path file = folder.resolve("Modelfile");
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("absent"));

    assertThat(Run.of("init", "-f", file).status()).isZero();
    assertThat(Run.of("check", file)).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("format", "--check", file).status()).isZero();

    Files.writeString(file, "mine");
    assertThat(Run.of("init", "-f", file).status()).isEqualTo(2);
    assertThat(Run.of("init", "-f", link).status()).isEqualTo(2);
    assertThat(file).hasContent("mine");
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
