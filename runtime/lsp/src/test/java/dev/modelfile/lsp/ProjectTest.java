package dev.modelfile.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The settings, the comments and the project's own models, in the editor. */
class ProjectTest {
  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    Files.createFile(folder.resolve("pom.xml"));
    editor = new Editor(folder.resolve("Modelfile").toUri().toString());
  }

  @AfterEach
  void stop() throws IOException {
    editor.close();
  }

  private void save(String name, String text) throws IOException {
    Files.move(
        Files.writeString(folder.resolve("next"), text),
        folder.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void suppressHereGoesAboveTheInstruction() {
    assertThat(
            editor.open(
                "FROM a\r\n"
                    + "TEMPLATE \"\"\"{{ .System }}{{ .Prompt }}\r\n"
                    + "¦{{ .Prompt }}\\n"
                    + "\"\"\"\r\n"))
        .isNotEmpty();
    CodeAction last =
        editor.quickFixes().stream()
            .filter(action -> action.getTitle().startsWith("Suppress"))
            .findFirst()
            .orElseThrow();
    String code = last.getDiagnostics().get(0).getCode().getLeft();

    List<Diagnostic> after = editor.apply(last.getEdit().getChanges().values().iterator().next());

    assertThat(editor.text())
        .startsWith("FROM a\r\n# modelfile: suppress " + code + "\r\nTEMPLATE");
    assertThat(after).noneMatch(found -> found.getCode().getLeft().equals(code));
  }

  @Test
  void aChangeToTheSettingsIsNoticed() throws IOException {
    assertThat(editor.open("FROM a\nPARAMETER top_p 7")).hasSize(1);

    save("modelfile.properties", "suppress=unusual-value");
    assertThat(editor.nextDiagnostics()).isEmpty();

    save("modelfile.properties", "suppress=unusual-value\nolama=0.33");
    assertThat(editor.nextDiagnostics())
        .singleElement()
        .extracting(Diagnostic::getMessage)
        .asString()
        .contains("modelfile.properties:2", "Did you mean ollama?");
  }

  @Test
  void aChildIsCheckedAgainWhenItsParentChanges() throws IOException {
    save(
        "company.Modelfile",
        "# modelfile: name company\nFROM a\nTEMPLATE {{ .System }}{{ .Prompt }}");
    assertThat(editor.open("FROM company\nSYSTEM Be brief.")).isEmpty();

    save("company.Modelfile", "# modelfile: name company\nFROM a\nTEMPLATE Q: {{ .Prompt }}");

    assertThat(editor.nextDiagnostics())
        .map(found -> found.getCode().getLeft())
        .containsExactly("system-unused");
  }
}
