package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.testing.AwkwardText;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixesTest {
  private static Report check(byte[] bytes) {
    return Modelfiles.reader().check(new ByteArrayInputStream(bytes));
  }

  private static String fixed(String text, boolean unsafe) {
    return new String(
        Fixes.apply(text.getBytes(UTF_8), unsafe, Modelfiles.reader(), null).bytes(), UTF_8);
  }

  /** In these rows a semicolon stands for a line break. */
  private static String file(String row) {
    return ("FROM a;" + requireNonNullElse(row, "")).replace(';', '\n');
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          PARAMETER  Temperature = 0,7 # warm  => # warm;PARAMETER temperature 0.7
          PARAMETER top_k: 30                  => PARAMETER top_k 30
          PARAMETER num_ctx 8,192              => PARAMETER num_ctx 8192
          PARAMETER num_ctx 1.024e+03          => PARAMETER num_ctx 1024
          `  PARAMETER stop "🙂" # end`        => `  # end;  PARAMETER stop "🙂"`
          MESSAGE User Hi                      => MESSAGE user Hi
          SYSTEM\u00a0Hi                       => SYSTEM Hi
          CAPABILITY Tools                     => CAPABILITY tools
          PARAMETER stop_sequence END          => PARAMETER stop END
          """)
  void aSafeFixKeepsWhatTheAuthorMeant(String slip, String mended) {
    assertThat(fixed(file(slip), false)).isEqualTo(file(mended));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          PARAMETER temprature 1               => PARAMETER temperature 1
          SYSTME Hi                            => SYSTEM Hi
          MESSAGE usr Hi                       => MESSAGE user Hi
          top_k 3                              => PARAMETER top_k 3
          PARAMETER num_ctx 4.096              => PARAMETER num_ctx 4096
          PARAMETER stop a # b                 => # b;PARAMETER stop a
          PARAMETER mirostat 1;PARAMETER tfs_z 1 =>
          PARAMETER seed 1;PARAMETER seed 2    => PARAMETER seed 2
          RENDERER qwen35                      => RENDERER qwen3.5
          SYSTEM a\u00a0b\u200dc\u00a0d        => SYSTEM a bc d
          TEMPLATE {{ if System }}x{{ endif }}{{ .User }} => TEMPLATE {{ if .System }}x{{ end }}{{ .Prompt }}
          TEMPLATE [INST]{{ .Prompt }}[/INST]  => TEMPLATE [INST]{{ .Prompt }}[/INST]{{ .Response }}</s>
          TEMPLATE Q:\\n{{ .Prompt }}          => TEMPLATE \"""Q:;{{ .Prompt }}\"""
          TEMPLATE {{ range .Messages }}{{ . | html }}{{ end }} => TEMPLATE {{ range .Messages }}{{ (json .) | html }}{{ end }}
          """)
  void aGuessOrAChangeToThePromptNeedsUnsafe(String slip, String mended) {
    assertThat(fixed(file(slip), false)).isEqualTo(file(slip));
    assertThat(fixed(file(slip), true)).isEqualTo(file(mended));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PARAMETER num_predict 1;PARAMETER max_tokens 2",
        "PARAMETER max_tokens 1;PARAMETER n_predict 2",
        "PARAMETER stop_sequences [\"a\", \"b\"]",
        "PARAMETER top_k="
      })
  void aRenameThatWouldChangeAValueIsNotMade(String slip) {
    assertThat(fixed(file(slip), true)).isEqualTo(file(slip));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', 0D0A",
    "UTF-8, \uFEFF, 0D",
    "UTF-16LE, \uFEFF, 0D0A",
    "UTF-16BE, \uFEFF, 0A",
    "ISO-8859-1, '', 0D0A"
  })
  void everyOtherByteIsKept(String encoding, String mark, String lineEnding) {
    Function<String, byte[]> saved =
        text ->
            (mark + text.replace("\n", new String(HexFormat.of().parseHex(lineEnding), UTF_8)))
                .getBytes(Charset.forName(encoding));

    byte[] fixed =
        Fixes.apply(
                saved.apply("FROM a # base\n# café \n\n\tPARAMETER top_p=0,5 # low"),
                false,
                Modelfiles.reader(),
                null)
            .bytes();

    assertThat(fixed)
        .isEqualTo(saved.apply("# base\nFROM a\n# café \n\n\t# low\n\tPARAMETER top_p 0.5"));
  }

  @Test
  void aCommentWithBytesThatDoNotDecodeStaysWhereItIs() {
    byte[] saved = "FROM a\nPARAMETER top_p 0.5 # café\nMESSAGE User café".getBytes(ISO_8859_1);

    assertThat(Fixes.apply(saved, true, Modelfiles.reader(), null).bytes())
        .isEqualTo("FROM a\nPARAMETER top_p 0.5 # café\nMESSAGE user café".getBytes(ISO_8859_1));
  }

  @Test
  void aFixThatWouldAddAnErrorDoesNotHoldBackTheOthers() {
    String poison = "FROM a\nTEMPLTE {{ .Aaaaa }}{{ .Bbbbb }}{{ .Ccccc }}{{ .Ddddd }}\n";

    assertThat(fixed(poison + "PARAMETER top_k=1\nPARAMETER seed=2\n", true))
        .isEqualTo(poison + "PARAMETER top_k 1\nPARAMETER seed 2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PARAMETER stop = END =",
        "Parameter names: be careful",
        "PARAMETER Top_K=many # ours",
        "RENDERER Qwen3.5",
        "PARSER harmony # ours",
        "PARAMETER stop \"a\" # ours;PARAMETER stop \"b\""
      })
  void aSafeFixLeavesWhatOllamaAcceptsAndWhatWouldStayAnError(String line) {
    assertThat(fixed(file("PARAMETER seed=1;" + line), false))
        .isEqualTo(file("PARAMETER seed 1;" + line));
  }

  @Test
  void noSafeFixChangesAnAcceptedValueOrALineThatStaysAnError() {
    List<List<String>> parts =
        List.of(
            List.of("PARAMETER ", "Parameter ", "PARAMETER  ", "PARAMETER\u00a0"),
            List.of(
                "stop", "Stop", "top_k", "Top_P", "max_tokens", "names", "use_mmap", "stop_words"),
            List.of(" ", "=", " = ", ": ", " : ", " =", "\u00a0"),
            List.of(
                "END =", "1", "0,5", "1,024", "1e3", "true", "be careful", "\"a b\"", "\"", "= a"),
            List.of("", "", " # note", " #2", " ="));
    List<String> others =
        List.of(
            "RENDERER Qwen3.5",
            "PARSER harmony # note",
            "CAPABILITY Tools",
            "MESSAGE User = hi",
            "SYSTEM \"a\" # note",
            "SYSTEM\u00a0a",
            "REQUIRES x # note");
    ModelfileReader asOllama = Modelfiles.reader().dialect(Dialect.OLLAMA);
    Random random = new Random(21);
    int accepted = 0;
    int mended = 0;
    for (int round = 0; round < 3000; round++) {
      List<String> lines = new ArrayList<>(List.of("FROM a"));
      for (int count = 1 + random.nextInt(2); count > 0; count--) {
        lines.add(
            random.nextInt(4) == 0
                ? others.get(random.nextInt(others.size()))
                : parts.stream()
                    .map(choices -> choices.get(random.nextInt(choices.size())))
                    .collect(Collectors.joining()));
      }
      String before = String.join("\n", lines);
      String after = fixed(before, false);

      Optional<ModelSpec> read = asOllama.checkText(before).spec();
      // We read a few things that Ollama refuses, and say so.
      if (read.isPresent() && !Reports.codes(asOllama.checkText(before)).contains("not-portable")) {
        assertThat(asOllama.parse(after).toMap()).as(before).isEqualTo(read.get().toMap());
        accepted++;
      }
      for (Diagnostic left : Modelfiles.checkText(after).diagnostics()) {
        if (left.severity() == Severity.ERROR) {
          assertThat(lines).as(before).contains(after.split("\n", -1)[left.line() - 1]);
        }
      }
      mended += before.equals(after) ? 0 : 1;
    }
    assertThat(List.of(accepted, mended)).allMatch(count -> count > 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {{ .Promt }}                  | {{ .Prompt }}                 | 2000
          {{ if .system }}a{{ end }}    | {{ if .System }}a{{ end }}    | 2000
          {{ if System }}a{{ endif }}   | {{ if .System }}a{{ end }}    | 4000
          """)
  void thousandsOfSlipsInOneTemplateAreCountedAndMended(String slip, String mended, int count) {
    byte[] text = ("FROM a\nTEMPLATE {{ .Prompt }}" + slip.repeat(2000)).getBytes(UTF_8);

    assertThat(Fixes.apply(text, false, Modelfiles.reader(), null).left())
        .isEqualTo(new Fixes.Left(0, count, true));
    assertThat(Fixes.apply(text, true, Modelfiles.reader(), null).bytes())
        .asString(UTF_8)
        .isEqualTo("FROM a\nTEMPLATE {{ .Prompt }}" + mended.repeat(2000));
  }

  /** The tests of this module run in a heap of 384 MB. */
  @Test
  void aFileAtTheSizeLimitIsMended() {
    assertThat(
            fixed(
                "FROM a" + "\n".repeat(15_000_000) + "PARAMETER top_k=1 # a\nPARAMETER seed=x",
                false))
        .endsWith("\n\n# a\nPARAMETER top_k 1\nPARAMETER seed=x");
  }

  @Test
  void moreSlipsThanAreShownAreAllMended() {
    assertThat(fixed("FROM a\n" + "PARAMETER stop=x\n".repeat(350), false))
        .isEqualTo("FROM a\n" + "PARAMETER stop x\n".repeat(350));
  }

  @Test
  void fixingNeverAddsAnErrorASecondRunChangesNothingAndACleanFileIsUntouched() {
    List<String> pieces = new ArrayList<>(AwkwardText.PIECES);
    pieces.addAll(
        List.of(
            "0,7",
            "=",
            " # note",
            "3",
            "{{ .Promt }}",
            "{{ .Prompt }}",
            "<|im_end|>",
            "\\n",
            "{{ range .Messages }}{{ .System }}{{ . }}{{ end }}"));
    List<String> heads = new ArrayList<>(AwkwardText.HEADS);
    heads.addAll(
        List.of(
            "PARAMETER Top_P ",
            "PARAMETER max_tokens ",
            "PARAMETER seed",
            "PARAMETER mirostat ",
            "TEMPLATE ",
            "TEMPLATE \"",
            "SYSTME ",
            "MESSAGE Usr "));
    Random random = new Random(13);
    int mended = 0;
    int clean = 0;
    for (int round = 0; round < 4000; round++) {
      StringBuilder text = new StringBuilder("FROM a");
      for (int lines = 1 + random.nextInt(3); lines > 0; lines--) {
        text.append(random.nextBoolean() ? "\n" : "\r\n")
            .append(heads.get(random.nextInt(heads.size())));
        for (int count = random.nextInt(4); count > 0; count--) {
          text.append(pieces.get(random.nextInt(pieces.size())));
        }
      }
      byte[] original = text.toString().getBytes(UTF_8);
      boolean unsafe = random.nextBoolean();
      Report before = check(original);
      Fixes.Result once = Fixes.apply(original, unsafe, Modelfiles.reader(), null);

      assertThat(errorsIn(check(once.bytes())))
          .as("%s", text)
          .isLessThanOrEqualTo(errorsIn(before));
      assertThat(Fixes.apply(once.bytes(), unsafe, Modelfiles.reader(), null).bytes())
          .as("%s", text)
          .isEqualTo(once.bytes());
      if (before.diagnostics().isEmpty()) {
        assertThat(once.bytes()).isEqualTo(original);
        clean++;
      }
      if (!unsafe && before.spec().isPresent()) {
        assertThat(check(once.bytes()).spec())
            .as("a safe fix keeps the values of %s", text)
            .isEqualTo(before.spec());
      }
      mended += once.count() > 0 ? 1 : 0;
    }
    assertThat(List.of(mended, clean)).allMatch(count -> count > 100);
  }

  private static long errorsIn(Report report) {
    return Reports.brief(report).stream().filter(found -> found.startsWith("E")).count();
  }

  @Test
  void anEditThatWouldAddErrorsIsLeftOutAndAllOthersAreMade() {
    String worse = "TEMPLAT {{ .Aaa }}{{ .Bbb }}{{ .Ccc }}{{ .Ddd }}{{ .Eee }}{{ .Fff }}";

    assertThat(
            fixed(
                file("PARAMETER top_k=1;" + worse + ";PARAMETER seed=1;PARAMETER num_gpu=1;"),
                true))
        .isEqualTo(file("PARAMETER top_k 1;" + worse + ";PARAMETER seed 1;PARAMETER num_gpu 1;"));
  }

  @Test
  void whatIsLeftIsCountedBySafety() {
    byte[] text =
        file("PARAMETER top_k=1;PARAMETER seed=1;PARAMETER temprature 1;PARAMETER zzz 1;")
            .getBytes(UTF_8);
    Fixes.Left before = Fixes.Left.among(check(text).diagnostics());

    assertThat(before.plus(before)).isEqualTo(new Fixes.Left(4, 2, true));
    assertThat(Fixes.apply(text, false, Modelfiles.reader(), null).left())
        .isEqualTo(new Fixes.Left(0, 1, true));
  }
}
