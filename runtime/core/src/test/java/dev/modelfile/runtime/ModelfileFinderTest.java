package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    assertThat(ModelfileFinder.under(folder, new Project(Options.DEFAULT, null), List.of()))
        .isEqualTo(wanted.stream().map(folder::resolve).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dist/",
        "/dist",
        "dist/**",
        "**/deep",
        "*.Modelfile\n!kept.*",
        "a/*\n!a/deep",
        "a/**/x.Modelfile",
        "[ab]/",
        "[!a]*/",
        "?/deep/",
        "\\#odd.Modelfile",
        "#odd.Modelfile",
        "dist  \r\n",
        "a/\n!a/kept.Modelfile",
        "Modelfile/",
        "x.Modelfile/"
      })
  void itIgnoresWhatGitIgnores(String patterns) throws IOException {
    write(
        List.of(
            "Modelfile",
            "#odd.Modelfile",
            "dist/Modelfile",
            "a/kept.Modelfile",
            "a/dist/Modelfile",
            "a/deep/x.Modelfile",
            "b/deep/y.Modelfile",
            "b/z.Modelfile"),
        "FROM base\n");
    write(List.of(".gitignore"), patterns);
    write(List.of("b/.gitignore"), "z.*");
    Command.run(folder, Map.of(), List.of("git", "init", "-q")).succeeded();
    String listed =
        Command.run(
                folder,
                Map.of(),
                List.of(
                    "git", "ls-files", "-o", "--exclude-per-directory=.gitignore", "*Modelfile"))
            .succeeded();

    assertThat(ModelfileFinder.under(folder, new Project(Options.DEFAULT, null), List.of()))
        .containsExactlyInAnyOrderElementsOf(listed.lines().map(folder::resolve).toList());
  }

  private void write(List<String> names, String text) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    }
  }
}
