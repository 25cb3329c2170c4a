package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.testing.LockText;
import dev.modelfile.testing.ScriptedOllama;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockCommandTest {

  private static final String IMPORTS = "package app; import dev.modelfile.*; ";

  @TempDir Path folder;
  private ScriptedOllama server;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedOllama("0.24.0");
    create("tiny");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private void create(String... names) {
    for (String name : names) {
      server
          .has(name, ScriptedOllama.WEIGHTS)
          .putObject("model_info")
          .put("llama.context_length", 8192);
    }
  }

  private Run run(Object... arguments) {
    return Run.with("", false, Map.of("OLLAMA_HOST", server.stub.uri().getAuthority()), arguments);
  }

  private Set<String> locked(String lock) throws IOException {
    return LockReader.read(folder.resolve(lock)).entries().keySet();
  }

  @Test
  void aLockLetsCheckSeeTheBaseWithNoServer() throws IOException {
    Path file = write("Modelfile", "FROM tiny\nPARAMETER num_ctx 100000");
    assertThat(Run.of("check", file).out()).isEmpty();

    assertThat(run("lock", file).out()).contains("ollama.lock: added tiny:latest");
    byte[] first = Files.readAllBytes(folder.resolve("ollama.lock"));
    assertThat(Run.of("check", file).out()).contains("[context-exceeded]");

    assertThat(run("lock", file).out()).endsWith("ollama.lock is up to date\n");
    Files.delete(folder.resolve("ollama.lock"));
    run("lock", folder);
    assertThat(folder.resolve("ollama.lock")).hasBinaryContent(first);
  }

  @Test
  void itFindsBasesInAnnotationsThoughTheProjectDoesNotCompile() throws IOException {
    create(
        "by-constant",
        "in-text",
        "in-file",
        "overriding",
        "scanned",
        "parent",
        "beside-unknown",
        "in-test");
    write("pom.xml", "");
    write("src/main/java/module-info.java", "module app { requires absent; }");
    write(
        "src/main/java/app/Names.java",
        "package app; class Names { static final String B = \"by-\"; }");
    write("src/main/resources/prompt.txt", "FROM in-file\nPARAMETER top_k x");
    write("target/classes/prompt.txt", "FROM stale");
    write("models/a.Modelfile", "FROM scanned");
    write("models/production.Modelfile", "PARAMETER top_k 1");
    write(
        "src/main/java/app/build/A.java",
        "package app.build; @dev.modelfile.Modelfile(text = \"FROM in-text\") class A {}");
    write(
        "src/main/java/app/B.java",
        IMPORTS
            + """
            import absent.Library;
            @Modelfile(from = Names.B + "constant", name = "parent") interface B { String render(Chat chat); }
            @Modelfile("prompt.txt") class C { int wrong = ""; }
            @Modelfile(value = "prompt.txt", from = "overriding") class D {}
            @Modelfile(from = BModelfile.NAME) class E {}
            @Modelfile(from = "beside-unknown", system = Library.TEXT) interface F extends Library {}
            // @Modelfile(from = "in-a-comment")
            """);
    write("src/test/java/app/T.java", IMPORTS + "@Modelfile(from = \"in-test\") class T {}");

    Run run = run("lock", folder);

    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(locked("ollama.lock"))
        .map(name -> name.replace(":latest", ""))
        .containsExactlyInAnyOrder(
            "by-constant",
            "in-text",
            "in-file",
            "overriding",
            "scanned",
            "beside-unknown",
            "in-test");
  }

  @Test
  void anEntryGoesOnlyIfAllThatMayUseItWasRead() throws IOException {
    create("old");
    write("pom.xml", "");
    write("a/Modelfile", "FROM tiny");
    Path other = write("b/Modelfile", "FROM old");
    run("lock", folder);

    Files.writeString(other, "FROM ${model}");
    assertThat(run("lock", folder.resolve("a")).status()).isZero();
    assertThat(run("lock", folder).err()).contains("not locked: " + other);
    Files.delete(other);
    Path source = write("A.java", "@dev.modelfile.Modelfile(from = \"old\") class A {");
    assertThat(run("lock", folder)).extracting(Run::status).isEqualTo(1);
    assertThat(locked("ollama.lock")).containsExactly("old:latest", "tiny:latest");

    Files.delete(source);
    assertThat(run("lock", folder).out()).contains("removed old:latest");
    assertThat(locked("ollama.lock")).containsExactly("tiny:latest");
  }

  @Test
  void checkAndLockedNoticeATagThatHasMoved() throws IOException {
    create("moving");
    Path file = write("Modelfile", "FROM moving");
    assertThat(run("lock", file, "--check").status()).isEqualTo(1);
    assertThat(folder.resolve("ollama.lock")).doesNotExist();
    run("lock", file);
    String before = Files.readString(folder.resolve("ollama.lock"));
    assertThat(run("lock", file, "--check").status()).isZero();
    assertThat(run("create", "child", "-f", file, "--locked").status()).isZero();

    server.has("moving", ScriptedOllama.WEIGHTS).put("system", "New.");
    Run check = run("lock", file, "--check");

    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out())
        .contains("would update moving:latest, which has moved from", "system changed");
    assertThat(folder.resolve("ollama.lock")).hasContent(before);
    assertThat(run("create", "child", "-f", file, "--locked").status()).isEqualTo(1);
    assertThat(run("create", "child", "-f", file).err()).contains("[lock-outdated]");
    server.lacks("moving");
    assertThat(run("create", "child", "-f", file, "--locked").err())
        .contains("the server lacks it");
    assertThat(server.stub.posts("/api/create")).hasSize(2);
  }

  @Test
  void aFailureChangesNoLock() throws IOException {
    Path good = write("a/Modelfile", "FROM tiny");
    Path misspelt = write("b/Modelfile", "FROM tinny");

    Run lacking = run("lock", good, misspelt);
    Run down = Run.of("lock", good);

    assertThat(lacking.err()).contains("lacks 'tinny'", "tiny:latest");
    assertThat(List.of(lacking.status(), down.status())).containsOnly(2);
    assertThat(folder.resolve("a/ollama.lock")).doesNotExist();
    assertThat(folder.resolve("b/ollama.lock")).doesNotExist();
  }

  @Test
  void aNamedLockTakesEveryBaseAndADamagedOneIsWrittenAgain() throws IOException {
    Path file = write("a/Modelfile", "FROM tiny");
    Path lock = write("models.lock", "lock-format 1\n<<<<<<< HEAD\n");

    assertThat(run("lock", file, "--lock", lock).out()).contains("replaced a damaged lock");
    assertThat(locked("models.lock")).containsExactly("tiny:latest");
    assertThat(folder.resolve("a/ollama.lock")).doesNotExist();
  }

  @Test
  void localWeightsNeedNoLock() throws IOException {
    write("Modelfile", "FROM ./model.gguf");

    assertThat(Run.of("lock", folder).out()).startsWith("nothing to lock");
    assertThat(folder.resolve("ollama.lock")).doesNotExist();
  }

  @Test
  void aNewLockGoesInTheFolderThatWasNamedAndAJavaFileMayBeNamed() throws IOException {
    create("annotated");
    write("pom.xml", "");
    write("models/pom.xml", "");
    write("models/deep/Modelfile", "FROM tiny");

    run("lock", folder);
    run("lock", write("A.java", "@dev.modelfile.Modelfile(from = \"annotated\") class A {}"));

    assertThat(locked("ollama.lock")).containsExactly("annotated:latest", "tiny:latest");
    assertThat(folder.resolve("models/ollama.lock")).doesNotExist();
  }

  @Test
  void anExampleInTheDocsKeepsNoEntry() throws IOException {
    create("old");
    Path file = write("Modelfile", "FROM old");
    run("lock", folder);
    write("README.md", "FROM old");
    Files.writeString(file, "FROM tiny");

    assertThat(run("lock", folder).out())
        .contains("removed old:latest")
        .doesNotContain("left as it is");
    assertThat(locked("ollama.lock")).containsExactly("tiny:latest");
  }

  @ParameterizedTest
  @CsvSource({"0.24.0, 0.33.0", "0.33.0, 0.24.0"})
  void ofTwoSidesOfAConflictWithOneDigestTheNewerStands(String ours, String theirs)
      throws IOException {
    write("Modelfile", "FROM elsewhere");
    List<BaseModel> base = List.of(BaseModel.builder("elsewhere:latest").digest("0123").build());
    write(
        "ollama.lock",
        "<<<<<<< ours\n"
            + LockText.of(ours, base)
            + "=======\n"
            + LockText.of(theirs, base)
            + ">>>>>>> theirs\n");

    assertThat(run("lock", folder).status()).isZero();

    assertThat(LockReader.read(folder.resolve("ollama.lock")).find("elsewhere").seenOn())
        .hasToString("0.33.0");
  }

  @Test
  void aFileThatIsNoLockIsNeverReplacedAndAFreshLockPassesTheCheck() throws IOException {
    Path file = write("Modelfile", "FROM tiny");
    Path notes = write("notes.txt", "mine");

    assertThat(run("lock", "--lock", notes, file).status()).isEqualTo(2);
    assertThat(notes).hasContent("mine");

    assertThat(run("lock", "--check", file).status()).isOne();
    run("lock", file);
    assertThat(run("lock", "--check", file).status()).isZero();
  }

  @Test
  void aBaseInAConstantThatIsNotGeneratedYetIsAFault() throws IOException {
    write("A.java", "@dev.modelfile.Modelfile(from = Gen.BASE) class A {}");

    Run run = run("lock", "--check", folder);

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("not locked: the annotation on A uses a constant");
  }
}
