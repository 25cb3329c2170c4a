package dev.modelfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.testing.Command;
import dev.modelfile.testing.ScriptedOllama;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two people, with servers of two versions, share one lock in a real git repository. */
class TeamTest {
  private static final String JINJA =
      "{% for m in messages %}{{ m.content }}{% endfor %}{{ tools }}";
  @TempDir Path folder;
  private Person ann;
  private Person bob;

  /** A clone, and the server on that person's machine. */
  private static final class Person {
    final Path clone;
    final Map<String, String> digests = new HashMap<>();
    ScriptedOllama server;
    String version;

    Person(Path clone, String version) throws IOException {
      this.clone = clone;
      upgradeTo(version);
      Command.run(
              clone.getParent(),
              Map.of(),
              List.of("git", "clone", "-q", "origin", clone.toString()))
          .succeeded();
    }

    void upgradeTo(String newer) throws IOException {
      if (server != null) {
        server.close();
      }
      version = newer;
      server = new ScriptedOllama(newer);
      Map.copyOf(digests).forEach(this::pull);
    }

    /** The weights have Jinja, which only the later server uses and shows. */
    void pull(String name, String digest) {
      digests.put(name, digest);
      ObjectNode shown = server.has(name, ScriptedOllama.WEIGHTS).put("digest", digest.repeat(64));
      if (!version.startsWith("0.24")) {
        shown.put("template", JINJA).putObject("model_info").put("tokenizer.chat_template", JINJA);
      }
    }

    void add(String base, String digest) throws IOException {
      pull(base, digest);
      Files.writeString(clone.resolve(base + ".Modelfile"), "FROM " + base + "\n");
    }

    Run run(Object... words) {
      return Run.with("", false, server.environment(clone.resolveSibling("cache")), words);
    }

    String lock() {
      Run run = run("lock", clone);
      assertThat(run.status()).as(run.toString()).isZero();
      return run.out();
    }

    Command git(String words) {
      List<String> all =
          new ArrayList<>(
              List.of(
                  "git",
                  "-c",
                  "user.name=test",
                  "-c",
                  "user.email=test@example.com",
                  "-c",
                  "commit.gpgsign=false"));
      all.addAll(List.of(words.split(" ", -1)));
      return Command.run(clone, Map.of(), all);
    }

    void commit() {
      git("add -A").succeeded();
      git("commit -qm work").succeeded();
    }

    void push() {
      commit();
      git("push -q origin HEAD:main").succeeded();
    }

    Command merge() {
      return git("pull -q --no-rebase --no-edit origin main");
    }

    List<String> entries() throws IOException {
      List<String> entries = new ArrayList<>();
      LockReader.read(clone.resolve("ollama.lock"))
          .entries()
          .forEach(
              (name, entry) ->
                  entries.add(
                      name.replace(":latest", "")
                          + " "
                          + entry.facts().digest().orElseThrow().replace("sha256:", "").charAt(0)
                          + " "
                          + entry.seenOn()));
      return entries;
    }
  }

  @BeforeEach
  void startWithOneSharedBase() throws IOException {
    Command.run(folder, Map.of(), List.of("git", "init", "-q", "--bare", "origin")).succeeded();
    ann = new Person(folder.resolve("ann"), "0.24.0");
    bob = new Person(folder.resolve("bob"), "0.33.0");
    ann.add("shared", "1");
    ann.lock();
    ann.push();
    bob.merge().succeeded();
  }

  @AfterEach
  void stop() {
    ann.server.close();
    bob.server.close();
  }

  @Test
  void nothingIsLostThroughAddingMergingAndUpgrading() throws IOException {
    ann.add("gemma", "2");
    ann.lock();
    ann.push();
    bob.add("qwen", "3");
    assertThat(bob.lock()).contains("added qwen", "keeps shared:latest, which this server lacks");
    bob.commit();
    bob.merge().succeeded();
    assertThat(bob.entries()).containsExactly("gemma 2 0.24.0", "qwen 3 0.33.0", "shared 1 0.24.0");

    bob.pull("shared", "1");
    assertThat(bob.lock()).contains("updated shared:latest from Ollama 0.24.0 to 0.33.0");
    bob.push();
    ann.merge().succeeded();
    for (Person turn : List.of(ann, bob, ann)) {
      assertThat(turn.lock()).contains("is up to date");
      assertThat(turn.git("status --porcelain").succeeded()).isEmpty();
    }

    ann.upgradeTo("0.33.0");
    Run check = ann.run("lock", ann.clone, "--check");
    assertThat(check.out()).contains("would update gemma:latest", "another prompt");
    assertThat(check.status()).isEqualTo(1);
    assertThat(
            ann.run("create", "g", "-f", ann.clone.resolve("gemma.Modelfile"), "--locked").status())
        .isEqualTo(1);
    ann.lock();
    assertThat(ann.entries()).containsExactly("gemma 2 0.33.0", "qwen 3 0.33.0", "shared 1 0.33.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"merge", "diff3"})
  void aConflictKeepsBothSidesAndTellsOfABaseThatMoved(String style) throws IOException {
    ann.add("llama2", "2");
    ann.pull("shared", "7");
    ann.lock();
    ann.push();
    bob.add("llama3", "3");
    bob.pull("shared", "8");
    bob.lock();
    bob.commit();
    bob.git("config merge.conflictStyle " + style).succeeded();
    assertThat(bob.merge().failed()).contains("CONFLICT");

    Run run = bob.run("lock", bob.clone.resolve("llama3.Modelfile"));

    assertThat(run.out()).contains("merged both sides", "shared:latest has moved");
    assertThat(bob.entries())
        .containsExactly("llama2 2 0.24.0", "llama3 3 0.33.0", "shared 8 0.33.0");
  }

  @ParameterizedTest
  @CsvSource({
    "shared.Modelfile, FROM shared # pinned",
    "shared.Modelfile, FORM shared",
    "support.ollama, FROM shared"
  })
  void anEntryStaysWhileAFileMayUseIt(String file, String text) throws IOException {
    Files.delete(ann.clone.resolve("shared.Modelfile"));
    Files.writeString(ann.clone.resolve(file), text);

    assertThat(ann.run("lock", ann.clone).out()).doesNotContain("removed");
    assertThat(ann.entries()).containsExactly("shared 1 0.24.0");
  }

  @Test
  void aSparseCheckoutRemovesNothingAndAWholeOneNamesWhatGoes() throws IOException {
    ann.git("sparse-checkout set --no-cone ollama.lock").succeeded();
    assertThat(ann.lock()).contains("keeps shared:latest, since this is a sparse checkout");

    ann.git("sparse-checkout disable").succeeded();
    Files.delete(ann.clone.resolve("shared.Modelfile"));
    assertThat(ann.run("lock", ann.clone, "--check").out()).contains("would remove shared:latest");
    assertThat(ann.lock()).contains("removed shared:latest");
  }

  @Test
  void formatOneIsRewrittenOnlyWhenSomethingChanges() throws IOException {
    Path lock = ann.clone.resolve("ollama.lock");
    String old =
        Files.readString(lock)
            .replace("  ollama 0.24.0\n", "")
            .replaceAll("(?m)^# .\n", "")
            .replace("lock-format 2", "lock-format 1\nollama 0.24.0");
    Files.writeString(lock, old);

    assertThat(ann.lock()).contains("is up to date");
    assertThat(lock).hasContent(old);

    ann.add("gemma", "2");
    ann.lock();
    assertThat(ann.entries()).containsExactly("gemma 2 0.24.0", "shared 1 0.24.0");
  }
}
