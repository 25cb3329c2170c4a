package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.testing.AwkwardText;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixesTest {
  private static Report check(byte[] bytes) {
    return Modelfiles.reader().check(new ByteArrayInputStream(bytes));
  }

  private static String fixed(String text, boolean unsafe) {
    return new String(Fixes.apply(text.getBytes(UTF_8), unsafe, FixesTest::check).bytes(), UTF_8);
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
                FixesTest::check)
            .bytes();

    assertThat(fixed)
        .isEqualTo(saved.apply("# base\nFROM a\n# café \n\n\t# low\n\tPARAMETER top_p 0.5"));
  }

  @Test
  void aCommentWithBytesThatDoNotDecodeStaysWhereItIs() {
    byte[] saved = "FROM a\nPARAMETER top_p 0.5 # café\nMESSAGE User café".getBytes(ISO_8859_1);

    assertThat(Fixes.apply(saved, true, FixesTest::check).bytes())
        .isEqualTo("FROM a\nPARAMETER top_p 0.5 # café\nMESSAGE user café".getBytes(ISO_8859_1));
  }

  @Test
  void aFixThatWouldAddAnErrorDoesNotHoldBackTheOthers() {
    Function<byte[], Report> refusingTopK =
        bytes ->
            check(
                new String(bytes, UTF_8)
                    .replace("top_k 1", "top_k x\nPARAMETER y\nPARAMETER z")
                    .getBytes(UTF_8));
    byte[] slips = "FROM a\nPARAMETER top_k=1\nPARAMETER seed=2\n".getBytes(UTF_8);

    assertThat(new String(Fixes.apply(slips, false, refusingTopK).bytes(), UTF_8))
        .isEqualTo("FROM a\nPARAMETER top_k=1\nPARAMETER seed 2\n");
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
      Fixes.Result once = Fixes.apply(original, unsafe, FixesTest::check);

      assertThat(errorsIn(check(once.bytes())))
          .as("%s", text)
          .isLessThanOrEqualTo(errorsIn(before));
      assertThat(Fixes.apply(once.bytes(), unsafe, FixesTest::check).bytes())
          .as("%s", text)
          .isEqualTo(once.bytes());
      if (before.diagnostics().isEmpty()) {
        assertThat(once.bytes()).isEqualTo(original);
        clean++;
      }
      if (!unsafe && before.spec().isPresent()) {
        assertThat(once.report().spec())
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
}
