package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.OllamaServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The zip and the tarball, unpacked outside the checkout as a user would. */
class DistributionIT {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final String ARCHIVE =
      Path.of("../../runtime/cli/target/modelfile-" + ConsumerProject.VERSION)
          .toAbsolutePath()
          .toString();
  private static final String SLIP = "FROM a\nPARAMETER top_k=1\n";
  private static final Command SILENT = new Command(0, "");

  @TempDir static Path home;
  private static Path installed;

  private Path work;

  @BeforeAll
  static void unpack() throws IOException {
    installed = Files.createDirectory(home.resolve("tools")).resolve("modelfile");
    Command.run(
            installed.getParent(),
            Map.of(),
            List.of(Fixtures.program("unzip").toString(), "-q", ARCHIVE + ".zip"))
        .succeeded();
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("first"), installed.resolve("bin/modelfile"));
    Files.createSymbolicLink(bin.resolve("modelfile"), Path.of("../bin/first"));
  }

  @BeforeEach
  void makeAFolder(@TempDir Path folder) throws IOException {
    work = Files.createDirectory(folder.resolve("café"));
  }

  /** Runs a script with no locale, where modelfile is a link to a link. */
  private Command sh(String script) {
    return Command.run(
        work,
        Map.of(),
        List.of(
            "env",
            "-i",
            "HOME=" + home,
            "JAVA_HOME=" + ConsumerProject.JDK,
            "OLLAMA_HOST=" + SERVER.uri(),
            "PATH=" + home.resolve("bin") + ":" + System.getenv("PATH"),
            "sh",
            "-ec",
            script));
  }

  @Test
  void checksLocksCreatesAndServesAnEditor() throws IOException {
    Files.writeString(work.resolve("né.Modelfile"), "FROM tiny\nTEMPLATE {{ .Prompt }}!\n");
    String hello =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}}";
    Files.writeString(
        work.resolve("hello"), "Content-Length: " + hello.length() + "\r\n\r\n" + hello);

    assertThat(sh("modelfile check né.Modelfile")).isEqualTo(SILENT);
    assertThat(sh("modelfile render -f né.Modelfile --user ü").succeeded()).isEqualTo("ü!");
    assertThat(sh("modelfile lock").succeeded()).contains("added tiny:latest");
    assertThat(sh("modelfile create app --locked -f né.Modelfile").succeeded())
        .contains("created app");
    assertThat(sh("modelfile lsp < hello").output())
        .startsWith("Content-Length: ")
        .contains("hoverProvider");
    assertThat(
            sh("\"$JAVA_HOME/bin/java\" -jar '"
                    + installed
                    + "/lib/modelfile.jar' check né.Modelfile")
                .failed())
        .contains("LC_ALL=C.UTF-8");
  }

  @Test
  void anArchiveThatIsStaleDamagedOrUnwritableCostsOnlyTime() throws IOException {
    Files.writeString(work.resolve("Modelfile"), "FROM a\n");
    String cache = "export XDG_CACHE_HOME=\"$PWD/../cache\"; ";
    String source =
        cache + "MODELFILE_OPTS=-Xlog:class+load modelfile check | grep 'cli.CheckCommand source'";

    assertThat(sh(cache + "modelfile check")).isEqualTo(SILENT);
    assertThat(sh(source).succeeded()).contains("shared objects file");
    assertThat(
            sh("touch -t 202001010000 '" + installed + "/lib/modelfile.jar'; " + source)
                .succeeded())
        .contains("shared objects file");

    for (String damage : List.of("head -c 9000000 \"$jsa\"", "echo text")) {
      assertThat(
              sh(
                  cache
                      + "jsa=$(find ../cache -name '*.jsa'); "
                      + damage
                      + " > new; mv -f new \"$jsa\"; modelfile check"))
          .isEqualTo(SILENT);
    }
    assertThat(sh("XDG_CACHE_HOME=\"$PWD/Modelfile\" modelfile check; unset HOME; modelfile check"))
        .isEqualTo(SILENT);
  }

  @Test
  void runsOnJdk25() {
    Path jdk25 = Path.of(System.getProperty("jdk25.home", "absent"));
    Fixtures.need(Files.isDirectory(jdk25), "-Djdk25.home does not name a JDK");

    assertThat(sh("export JAVA_HOME='" + jdk25 + "'; modelfile init; modelfile check"))
        .isEqualTo(new Command(0, "wrote Modelfile\n"));
  }

  @Test
  void theTarballHasTheSameFilesWithCompletionAndManPages() throws IOException {
    assertThat(
            sh(
                "tar -xzf '"
                    + ARCHIVE
                    + ".tar.gz'; diff -r modelfile '"
                    + installed
                    + "'; test -x modelfile/bin/modelfile"))
        .isEqualTo(SILENT);

    assertThat(
            sh("cp -R modelfile 'my tools'; cd 'my tools/bin'; sh modelfile --version").succeeded())
        .isEqualTo("modelfile " + ConsumerProject.VERSION + "\n");
    assertThat(installed.resolve("bin/modelfile.cmd")).content().contains("modelfile.jar\" %*\r\n");
    assertThat(installed.resolve("share/man/man1/modelfile-check.1"))
        .content()
        .contains(".TH ", "staged");
    assertThat(
            sh("bash -c '. modelfile/share/bash-completion/completions/modelfile;"
                    + " COMP_LINE=\"modelfile check --fa\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=2;"
                    + " _complete_modelfile; echo $COMPREPLY'")
                .succeeded())
        .contains("--fail-on-warning");
  }

  @Test
  void theDocumentedHookChecksWhatIsStaged() throws IOException {
    String hook =
        Block.allOf(Path.of("../../docs/cli.md")).stream()
            .map(Block::code)
            .filter(code -> code.startsWith("#!/bin/sh"))
            .findFirst()
            .orElseThrow();
    sh("git init -q; git config user.name test; git config user.email test@example.com; mkdir -p"
            + " sub .git/hooks")
        .succeeded();
    assertThat(
            Files.writeString(work.resolve(".git/hooks/pre-commit"), hook)
                .toFile()
                .setExecutable(true))
        .isTrue();
    String commit = "git commit -qm next";

    assertThat(sh("echo notes > Modelfile.md; git add .; " + commit))
        .as("with no Modelfile")
        .isEqualTo(SILENT);

    Files.writeString(work.resolve("sub/né.Modelfile"), SLIP);
    assertThat(sh("git add .; modelfile check --fix .; " + commit).failed())
        .contains("sub/né.Modelfile:2:", "parameter-syntax");
    assertThat(sh("cd sub; mv né.Modelfile ../kept; modelfile check --staged").failed())
        .contains("parameter-syntax");

    assertThat(sh("mv kept sub/né.Modelfile; git add .; echo slip >> sub/né.Modelfile; " + commit))
        .as("with a slip that is not staged")
        .isEqualTo(SILENT);
    assertThat(sh(commit + " -a").failed()).contains("unknown-instruction");

    assertThat(
            sh("git checkout -q .; echo lock=required > modelfile.properties; git add .; : >"
                    + " modelfile.properties; "
                    + commit)
                .failed())
        .contains("lock-outdated");
    assertThat(sh("git rm -qrf sub; " + commit)).isEqualTo(SILENT);
  }
}
