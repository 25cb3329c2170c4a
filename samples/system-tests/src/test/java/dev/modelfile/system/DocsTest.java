package dev.modelfile.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.Modelfiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each page's code blocks to the product. A comment before a block can say more: {@code file:
 * NAME} makes it a resource, {@code from: PATH} that it is taken from that file, {@code renders:
 * NAME} that it is that Modelfile's prompt for the JSON block before it, and {@code checks: TEXT}
 * that it shows the diagnostic for that text.
 */
class DocsTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:<!-- (\\w+): ([^\\n]+) -->\\n)?```(\\w*)\\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)[^)]*\\)");
  private static final Pattern DECLARES_TYPE =
      Pattern.compile("(?m)^((final )?class|interface|package) ");
  private static final String IMPORTS =
      Stream.of(
              "dev.modelfile",
              "dev.modelfile.runtime",
              "dev.modelfile.ollama",
              "dev.modelfile.langchain4j",
              "dev.modelfile.springai",
              "java.util",
              "java.nio.file",
              "java.time",
              "dev.langchain4j.model.chat")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyBlockAndLinkHolds(Path page) throws IOException {
    String text = Files.readString(page);
    List<String> sources = new ArrayList<>();
    String request = "";
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      String note = requireNonNullElse(block.group(1), "");
      String code = block.group(4);
      request = block.group(3).equals("json") ? code : request;
      if (note.equals("from")) {
        assertTakenFrom(ROOT.resolve(block.group(2)), code);
      } else if (note.equals("renders")) {
        assertThat(
                Modelfiles.load(folder.resolve(block.group(2)))
                    .render(OllamaJson.chat(request))
                    .stripTrailing())
            .isEqualTo(code.stripTrailing());
      } else if (note.equals("checks")) {
        Diagnostic found =
            Modelfiles.checkText(block.group(2).replace("\\n", "\n")).diagnostics().get(0);
        assertThat(code)
            .contains(
                found.line() + ":" + found.column(),
                found.message() + " [" + found.code() + "]",
                found.fix());
      } else if (block.group(3).equals("java")) {
        sources.add(writeSource(sources.size(), code));
      } else if (block.group(3).equals("dockerfile")) {
        assertThat(Modelfiles.checkText(code).diagnostics()).isEmpty();
        Path file = folder.resolve(requireNonNullElse(block.group(2), "unnamed"));
        Files.createDirectories(file.getParent());
        Files.writeString(file, code);
      }
    }
    assertCompiles(sources);
    assertThat(LINK.matcher(text).results().map(link -> page.resolveSibling(link.group(1))))
        .allSatisfy(target -> assertThat(target).exists());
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

  private String writeSource(int number, String code) throws IOException {
    if (code.contains("\npackage ")) {
      return Files.writeString(
              folder.resolve("package-info.java"),
              code.replace("@ModelfileScan", "@dev.modelfile.ModelfileScan"))
          .toString();
    }
    String unit =
        DECLARES_TYPE.matcher(code).find()
            ? code
            : "class Block"
                + number
                + " { ModelSpec spec; Path path; void run() throws Exception {\n"
                + code
                + "}}";
    return Files.writeString(folder.resolve("Block" + number + ".java"), IMPORTS + unit).toString();
  }

  private void assertCompiles(List<String> sources) {
    if (!sources.isEmpty()) {
      ByteArrayOutputStream log = new ByteArrayOutputStream();
      Stream<String> options =
          Stream.of(
              "-cp",
              System.getProperty("java.class.path"),
              "-d",
              folder.toString(),
              "-encoding",
              "UTF-8",
              "-processor",
              "dev.modelfile.processor.ModelfileProcessor",
              "-Amodelfile.resources=" + folder);
      int status =
          ToolProvider.getSystemJavaCompiler()
              .run(null, log, log, Stream.concat(options, sources.stream()).toArray(String[]::new));

      assertThat(status).as(log.toString(UTF_8)).isZero();
    }
  }
}
