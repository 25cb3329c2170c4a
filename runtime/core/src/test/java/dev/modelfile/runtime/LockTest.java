package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.Places;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.testing.AwkwardText;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.LockText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest {
  /** Users have locks like these. They must open, as they are, in every later release. */
  private static final Path FORMAT_1 = Fixtures.own("locks/format-1.lock");

  private static final Path FORMAT_2 = Fixtures.own("locks/format-2.lock");

  private static final BaseModel RECOMMENDING =
      BaseModel.builder("recommending:latest").samplingDefaults(Map.of("temperature", 0.6)).build();

  private static final BaseModel BARE =
      BaseModel.builder("bare:latest").template(BaseModel.NO_TEMPLATE).build();
  private static final BaseModel EVERY_FACT =
      BaseModel.builder("team/every-fact:1b")
          .digest("sha256:0123")
          .format("gguf")
          .architecture("llama")
          .contextLength(8192)
          .capabilities(List.of("tools", "completion"))
          .renderer("qwen3.5")
          .parser("qwen3")
          .parameter("use_mmap", false)
          .parameter("temperature", 1)
          .parameter("num_ctx", 1048576.0)
          .parameter("newer", "text")
          .parameter("stop", List.of("<|im_end|>", "\nUser:"))
          .system("Un café, \"noir\".\r\n\t\\ \033[2J 🙂 ")
          .messages(List.of(Message.user("Hi"), Message.assistant("")))
          .template("{{ .System }}\n\n{{ .Prompt }}\n")
          .chatTemplate("{{ messages }}")
          .addedBos("<s>")
          .endTokens(List.of("</s>"))
          .specialTokens(List.of("<|im_end|>", "</s>"))
          .build();

  @TempDir Path folder;

  private Report checkWith(byte[] lock, String modelfile) throws IOException {
    return Modelfiles.reader()
        .lock(Files.write(folder.resolve("ollama.lock"), lock))
        .checkText(modelfile);
  }

  static Stream<byte[]> waysToSaveIt() throws IOException {
    String clean = Files.readString(FORMAT_1);
    return Stream.of(
        clean.getBytes(UTF_8),
        ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
        ("\uFEFF" + clean).getBytes(UTF_16LE),
        clean.replace("\n", "  \n").getBytes(UTF_8),
        clean.replace("\n  ", "\n\t").strip().getBytes(UTF_8),
        clean.replace('\n', '\r').getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("waysToSaveIt")
  void formatOneOpensWhole(byte[] saved) throws IOException {
    Lock lock = LockReader.read("ollama.lock", new ByteArrayInputStream(saved));

    assertThat(lock.ollama()).hasToString("0.24.0");
    assertThat(LockText.basesOf(lock)).containsExactly(BARE, EVERY_FACT);
    assertThat(lock.entries().values())
        .allMatch(entry -> entry.seenOn().toString().equals("0.24.0"));
  }

  @Test
  void theSameBasesGiveTheSameBytesInAnyOrder() throws IOException {
    String written =
        LockWriter.write(
            List.of(
                Base.of(EVERY_FACT, OllamaVersion.of("0.33.0")),
                Base.of(RECOMMENDING, OllamaVersion.of("0.40.7")),
                Base.of(BARE, OllamaVersion.of("0.24.0"))));

    assertThat(written).isEqualTo(Files.readString(FORMAT_2));
  }

  @Test
  void formatTwoOpensWholeWithAVersionForEachEntry() throws IOException {
    Lock lock =
        LockReader.read("ollama.lock", new ByteArrayInputStream(Files.readAllBytes(FORMAT_2)));

    assertThat(LockText.basesOf(lock)).containsExactly(BARE, RECOMMENDING, EVERY_FACT);
    assertThat(lock.entries().values())
        .map(entry -> entry.seenOn().toString())
        .containsExactly("0.24.0", "0.40.7", "0.33.0");
  }

  @Test
  void anEntryFromBeforeJinjaSaysOnceThatALaterServerMayDiffer() throws IOException {
    ModelfileReader reader = Modelfiles.reader().lock(FORMAT_1);

    assertThat(reader.checkText("FROM bare").diagnostics()).isEmpty();
    assertThat(
            Reports.only(reader.ollama("0.33").checkText("FROM bare\nTEMPLATE {{ .Prompt }}!"))
                .toString())
        .contains("Jinja", "modelfile lock");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bare",
        "Bare:Latest",
        "library/bare",
        "registry.ollama.ai/library/bare:latest",
        "bare:latest:local"
      })
  void everySpellingOfANameFindsItsEntry(String from) throws IOException {
    Report report = checkWith(Files.readAllBytes(FORMAT_1), "FROM " + from);

    assertThat(report.diagnostics()).isEmpty();
    assertThat(report.spec().orElseThrow().base()).contains(BARE);
  }

  @ParameterizedTest
  @CsvSource({
    "other, W lock-outdated 1",
    "bare:1b, W lock-outdated 1",
    "bare:latest:cloud, W lock-outdated 1",
    "./bare.gguf, ''"
  })
  void aNameThatIsNotInTheLockIsOutdated(String from, String wanted) throws IOException {
    assertThat(
            String.join("", Reports.brief(checkWith(Files.readAllBytes(FORMAT_1), "FROM " + from))))
        .isEqualTo(wanted);
  }

  @Test
  void aLockThatIsCutAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(FORMAT_1);
    for (int length = 0; length < whole.length - 1; length++) {
      assertThat(Reports.codes(checkWith(Arrays.copyOf(whole, length), "FROM bare")))
          .as("cut at %d", length)
          .containsExactly("invalid-lock");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          end                  | #                        | is cut short
          model "bare:latest"  | <<<<<<< HEAD             | :5:1: error: this lock holds merge conflict marks
          lock-format 1        | lock-format 3            | has format 3, and this release reads up to 2
          lock-format 1        | {"json": 1}              | does not start with
          ollama 0.24.0        | ollama new               | the server's version
          8192                 | 8192 1                   | more on this line
          8192                 | -1                       | positive integer
          "temperature" 1.0    | "temperature" "warm"     | this parameter cannot take
          "sha256:0123"        | "sha256:0123             | not closed
          "sha256:0123"        | "\\q"                    | starts no escape
          digest               | digets                   | unknown fact 'digets'
          "team/every-fact:1b" | "BARE"                   | this model twice
          """)
  void aDamagedLockNamesTheCauseAndWhatToRun(String from, String to, String words)
      throws IOException {
    String lock = Files.readString(FORMAT_1);
    int at = lock.lastIndexOf(from);

    Report report =
        checkWith(
            (lock.substring(0, at) + to + lock.substring(at + from.length())).getBytes(UTF_8),
            "FROM bare");

    assertThat(report.hasErrors()).isTrue();
    assertThat(Reports.only(report).toString())
        .startsWith(folder.resolve("ollama.lock").toString())
        .contains(words, "[invalid-lock]", "modelfile lock");
  }

  @Test
  void aLockPastTheLimitIsRefused() throws IOException {
    assertThat(Reports.only(checkWith(new byte[Limits.LOCK_BYTES + 1], "FROM bare")).message())
        .contains("8 MB");
  }

  @Test
  void anyTextFromAServerReadsBackAndHoldsNoControlCharacter() throws IOException {
    Random random = new Random(12);
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder("\n=======\nend\n\ud800\uFFFD");
      for (int i = 0; i < 6; i++) {
        text.insert(
            random.nextBoolean() ? 0 : text.length(),
            AwkwardText.PIECES.get(random.nextInt(AwkwardText.PIECES.size())));
      }
      String awkward = text.toString();
      BaseModel base =
          BaseModel.builder("a:b")
              .system(awkward)
              .template(awkward)
              .parameter(awkward, awkward)
              .specialTokens(List.of(awkward))
              .build();
      String lock = LockText.of("0.40.0", List.of(base));

      assertThat(lock).doesNotContainPattern("[\\p{Cc}&&[^\\n]]");
      assertThat(
              LockText.basesOf(
                  LockReader.read("lock", new ByteArrayInputStream(lock.getBytes(UTF_8)))))
          .containsExactly(base);
    }
  }

  @Test
  void theNearestLockIsWithinTheRepositoryOrElseInTheResourceRoot() throws IOException {
    Path models = Files.createDirectories(folder.resolve("repository/app/models"));
    Files.createFile(folder.resolve("ollama.lock"));
    Files.createFile(folder.resolve("repository/app/pom.xml"));
    assertThat(nearestLock(models)).as("above the only build file").isEmpty();

    Files.createDirectory(folder.resolve("repository/.git"));
    assertThat(nearestLock(models)).as("above the repository").isEmpty();

    for (String nearer :
        List.of(
            "repository/app/src/main/resources",
            "repository",
            "repository/app",
            "repository/app/models")) {
      Path lock =
          Files.createFile(Files.createDirectories(folder.resolve(nearer)).resolve("ollama.lock"));
      assertThat(nearestLock(models)).contains(lock);
    }
  }

  private static Optional<Path> nearestLock(Path start) {
    return Optional.ofNullable(
        new Project(Options.DEFAULT, null)
            .nearest("ollama.lock", new Places(start).folders(), new Inputs()));
  }
}
