package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.OllamaServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each page's code blocks to the product. They run from the top, in one folder for the page:
 * Java is compiled, a Modelfile must draw no diagnostic, and the commands in a {@code console}
 * block must print what it shows. A comment before a block can say more:
 *
 * <ul>
 *   <li>{@code file: NAME} writes it to the folder, and so does {@code bad-file: NAME} for a
 *       Modelfile with a fault
 *   <li>{@code from: PATH} says that it is taken from that file
 *   <li>{@code server: BASE...} gives this and later commands a real server
 *   <li>{@code renders: NAME} says that it is that Modelfile's prompt for the JSON block before it
 *   <li>{@code checks: TEXT} says that it shows the diagnostic for that text
 *   <li>{@code base: NAME} locks the model that it describes, for the faulty files after it
 *   <li>{@code faulty: CODE} says that it draws the message in the next block, and that the block
 *       after that mends it
 * </ul>
 */
class DocsTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  @TempDir Path folder;
  @TempDir Path programs;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchorsOf(target)).as("the headings of %s", target).contains(link.group(2));
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    List<String> anchors = new ArrayList<>();
    for (String line : Files.readAllLines(page)) {
      if (line.startsWith("#")) {
        anchors.add(
            line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT));
      }
    }
    return anchors;
  }

  /** The tutorial needs installed artifacts, so TutorialIT follows it. */
  static List<Path> referencePages() throws IOException {
    return pages().stream().filter(page -> !page.endsWith("tutorial.md")).toList();
  }

  @ParameterizedTest
  @MethodSource("referencePages")
  void everyBlockHolds(Path page) throws IOException {
    GgufFile.runnable().write(folder.resolve("model.gguf"));
    JavaExamples java = new JavaExamples(folder);
    DiagnosticExamples examples = new DiagnosticExamples(folder);
    Shell shell = new Shell(folder, programs);
    boolean runsCommands = !needsServer(page);
    String request = "";
    for (Iterator<Block> blocks = Block.allOf(page).iterator(); blocks.hasNext(); ) {
      Block block = blocks.next();
      switch (block.note()) {
        case "from" -> assertTakenFrom(ROOT.resolve(block.argument()), block.code());
        case "renders" -> assertRenders(block, request);
        case "checks" -> assertChecks(block);
        case "base" -> examples.addBase(block);
        case "faulty" -> examples.assertHolds(block, blocks.next(), blocks.next());
        case "file", "bad-file" -> block.writeIn(folder);
        default -> assertThat(block.note()).as("a block's note").isIn("", "server");
      }
      if (block.note().isEmpty() || block.note().equals("file")) {
        switch (block.language()) {
          case "json" -> request = block.code();
          case "java" -> java.add(block.code());
          case "dockerfile" ->
              assertThat(Modelfiles.checkText(block.code()).diagnostics()).isEmpty();
          default -> {}
        }
      }
      if (runsCommands && block.language().equals("console")) {
        shell.assertHolds(block);
      }
    }
    java.assertCompile();
  }

  @Nested
  class WithAServer {
    @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

    static List<Path> pagesThatNeedOne() throws IOException {
      List<Path> found = new ArrayList<>();
      for (Path page : referencePages()) {
        if (needsServer(page)) {
          found.add(page);
        }
      }
      return found;
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("pagesThatNeedOne")
    void everyCommandPrintsWhatIsShown(Path page) throws IOException {
      GgufFile.runnable().write(folder.resolve("model.gguf"));
      new Shell(folder, programs).follow(page, SERVER);
    }
  }

  private static boolean needsServer(Path page) throws IOException {
    return Block.allOf(page).stream().anyMatch(block -> block.note().equals("server"));
  }

  /** Every line but an ellipsis must be in the file, in order. */
  private static void assertTakenFrom(Path file, String code) throws IOException {
    assertThat(Files.readString(file).lines().map(String::strip))
        .containsSubsequence(
            code.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.equals("// ..."))
                .toArray(String[]::new));
  }

  private void assertRenders(Block prompt, String request) {
    ModelSpec spec = Modelfiles.load(folder.resolve(prompt.argument()));

    assertThat(spec.render(OllamaJson.chat(request)).stripTrailing())
        .isEqualTo(prompt.code().stripTrailing());
  }

  private static void assertChecks(Block message) {
    Diagnostic found =
        Modelfiles.checkText(message.argument().replace("\\n", "\n")).diagnostics().get(0);

    assertThat(message.code())
        .contains(
            found.line() + ":" + found.column(),
            found.message() + " [" + found.code() + "]",
            found.fix());
  }
}
