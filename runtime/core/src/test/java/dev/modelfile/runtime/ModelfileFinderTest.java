package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.internal.shared.files.ModelfileFinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelfileFinderTest {
  @TempDir Path folder;

  @Test
  void takesModelfilesAndLeavesBackupsDocumentsAndCopies() throws IOException {
    List<String> wanted =
        List.of("Modelfile", "Modelfile.go", "Modelfile.prod", "Modelfile.txt", "a/b.modelfile");
    write(wanted, "# A model\n\nFROM base\n");
    write(
        List.of(
            "Modelfile.bak",
            "Modelfile.prod.bak",
            "Modelfile.OLD",
            "Modelfile.bak2",
            "Modelfile~",
            "target/Modelfile",
            ".git/Modelfile"),
        "FROM base\n");
    write(List.of("Modelfile.md", "Modelfile.prod.json"), "# Notes\nWrite this:\nFROM base\n");
    write(List.of("modelfile.py"), "from ollama import create\n");
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    assertThat(ModelfileFinder.under(folder))
        .isEqualTo(wanted.stream().map(folder::resolve).toList());
  }

  private void write(List<String> names, String text) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    }
  }
}
