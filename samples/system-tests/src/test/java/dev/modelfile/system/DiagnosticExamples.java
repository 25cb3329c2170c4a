package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Holds the examples that show a faulty file, its message and the mended file. */
final class DiagnosticExamples {
  private final Path folder;

  DiagnosticExamples(Path folder) {
    this.folder = folder;
  }

  /** The faulty block's note has the code, and then options such as {@code dialect=ollama}. */
  void assertHolds(Block faulty, Block message, Block mended) throws IOException {
    List<String> words = List.of(faulty.argument().split(" +", -1));
    String code = words.get(0);
    ModelfileReader reader = reader(words.subList(1, words.size()));
    assertThat(List.of(message.language(), mended.language()))
        .as("the blocks after %s", code)
        .containsExactly("text", "dockerfile");

    List<Diagnostic> found = check(reader, faulty);

    assertThat(found).as(code).extracting(Diagnostic::code).contains(code);
    Block.assertShows(
        message.code(),
        found.stream()
            .map(diagnostic -> diagnostic.toString().replace(folder + File.separator, ""))
            .collect(Collectors.joining("\n")),
        code);
    assertThat(check(reader, mended)).as("%s, mended", code).isEmpty();
  }

  private ModelfileReader reader(List<String> options) {
    ModelfileReader reader = Modelfiles.reader().files(FileCheck.IF_PRESENT);
    for (String option : options) {
      reader =
          switch (option) {
            case "dialect=ollama" -> reader.dialect(Dialect.OLLAMA);
            case "files=required" -> reader.files(FileCheck.REQUIRED);
            default -> throw new AssertionError("unknown option " + option);
          };
    }
    return reader;
  }

  private List<Diagnostic> check(ModelfileReader reader, Block block) throws IOException {
    return reader.check(Files.writeString(folder.resolve("Modelfile"), block.code())).diagnostics();
  }
}
