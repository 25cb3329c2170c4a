package dev.modelfile.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.GgufFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  @TempDir Path root;
  private Path folder;
  @AutoClose private Editor editor;

  @BeforeEach
  void startServer() throws IOException {
    Files.createDirectory(root.resolve(".git"));
    folder = Files.createDirectory(root.resolve("my models"));
    editor = new Editor(folder.resolve("Modelfile").toUri().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void pointsAtTheExactTextAfterWideCharacters(String lineEnd) {
    List<Diagnostic> found =
        editor.open(
            "FROM a\nTEMPLATE \"😀😀{{ range .Messages }}{{ .Contnet }}{{ end }}\"\n"
                .replace("\n", lineEnd));

    assertThat(codes(found)).containsExactly("unknown-field");
    assertThat(editor.textIn(found.get(0).getRange())).isEqualTo(".Contnet");
    assertThat(found.get(0).getMessage()).contains("Did you mean .Content?");
  }

  @Test
  void aByteOrderMarkDoesNotShiftTheFirstLine() {
    List<Diagnostic> found = editor.open("\uFEFFPARAMETER top_k x\nFROM a\n");

    assertThat(found).extracting(each -> editor.textIn(each.getRange())).contains("x");
  }

  @Test
  void aQuickFixMendsTheTextAndKeepsItsLineEndings() {
    editor.open("FROM a\r\nPARAMETER stop \"😀\" # ¦why\r\nPARAMETER temperature 0,7\r\n");

    List<CodeAction> fixes = editor.quickFixes();

    assertThat(fixes).singleElement().extracting(CodeAction::getIsPreferred).isEqualTo(true);
    List<Diagnostic> left =
        editor.apply(fixes.get(0).getEdit().getChanges().values().iterator().next());
    assertThat(editor.text())
        .isEqualTo("FROM a\r\n# why\r\nPARAMETER stop \"😀\"\r\nPARAMETER temperature 0,7\r\n");
    assertThat(codes(left)).containsExactly("invalid-value");
    assertThat(editor.closeDocument()).isEmpty();
  }

  @Test
  void readsTheWeightsBesideAnUnsavedFile() throws IOException {
    GgufFile.runnable().write(folder.resolve("m.gguf"));

    assertThat(codes(editor.open("FROM ./m.gguf\nPARAMETER num_ctx 100000\n")))
        .contains("context-exceeded");
  }

  @Test
  void followsALockThatComesChangesBreaksAndGoes() throws IOException {
    assertThat(editor.open("FROM base:7b\nPARAMETER num_ctx 9000\n")).isEmpty();

    Locks.write(root, 8192);
    assertThat(codes(editor.nextDiagnostics())).containsExactly("context-exceeded");

    Locks.write(root, 131072);
    assertThat(editor.nextDiagnostics()).isEmpty();

    Locks.replace(root, "<<<<<<< HEAD\n");
    List<Diagnostic> found = editor.nextDiagnostics();
    assertThat(codes(found)).containsExactly("invalid-lock");
    assertThat(found.get(0).getMessage()).contains("ollama.lock");

    Files.delete(root.resolve("ollama.lock"));
    assertThat(editor.nextDiagnostics()).isEmpty();
  }

  @Test
  void checksATextThatIsNoFile() throws IOException {
    try (Editor untitled = new Editor("untitled:Untitled-1")) {
      assertThat(codes(untitled.open("FROM ./m.gguf\nPARAMETER top_k x\n")))
          .containsExactly("invalid-value");
    }
  }

  @Test
  void formatsOnlyAFileWithNoErrorAndKeepsItsLineEndings() {
    editor.open("from   a\r\n# 😀\r\nparameter top_k  4");
    editor.apply(editor.format());

    assertThat(editor.text()).isEqualTo("FROM a\r\n# 😀\r\nPARAMETER top_k 4\r\n");
    assertThat(editor.format()).isEmpty();

    editor.open("from a\nparameter top_k x\n");

    assertThat(editor.format()).isEmpty();
  }

  private static List<String> codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(diagnostic -> diagnostic.getCode().getLeft()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "PARAMETER ¦temprature 1 | Replace 'temprature' with 'temperature'",
        "PARAMETER ¦mirostat 1 | Delete 'PARAMETER mirostat 1'",
        "PARAMETER ¦top_k=1 | Replace '=' with a space"
      })
  void aFixSaysWhatItDoes(String line, String title) {
    editor.open("FROM a\n" + line + "\n");

    assertThat(editor.quickFixes().get(0).getTitle()).isEqualTo(title);
  }

  @ParameterizedTest
  @ValueSource(strings = {"source", "source.fixAll"})
  void fixAllMakesTheSafeFixesAlone(String kind) {
    editor.open(
        "\uFEFFFROM a\r\nPARAMETER top_k=1\r\nPARAMETER temprature 1\r\nPARAMETER top_p 0,5\r\n");

    CodeAction action = editor.actions(List.of(kind)).get(0).getRight();
    editor.apply(action.getEdit().getChanges().values().iterator().next());

    assertThat(action.getKind()).isEqualTo("source.fixAll");
    assertThat(editor.text())
        .isEqualTo(
            "\uFEFFFROM a\r\n"
                + "PARAMETER top_k 1\r\n"
                + "PARAMETER temprature 1\r\n"
                + "PARAMETER top_p 0.5\r\n");
    assertThat(editor.actions(List.of(kind))).isEmpty();
  }

  @Test
  void aDiagnosticCarriesItsDescription() {
    Diagnostic found = editor.open("FROM a\nPARAMETER mirostat 1\n").get(0);

    assertThat(found.getRelatedInformation().get(0).getMessage())
        .isEqualTo("Ollama accepts the line and drops it.");
  }

  @Test
  void anEditorWithNoCapabilitiesGetsPlainTextAndCommands() throws IOException {
    try (Editor plain = new Editor("untitled:a", "{}")) {
      assertThat(plain.hover("FROM a\nPARAMETER ¦top_k 1"))
          .startsWith("top_k: integer")
          .doesNotContain("`");

      Diagnostic found = plain.open("FROM a\nPARAMETER ¦mirostat 1\n").get(0);
      plain.execute(plain.actions(null).get(0).getLeft());

      assertThat(found.getMessage()).endsWith("Ollama accepts the line and drops it.");
      assertThat(found.getRelatedInformation()).isNull();
      assertThat(plain.text()).isEqualTo("FROM a\n");
    }
  }
}
