package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * These run under the 384 MB heap that the limits are promised for. Work that grows faster than its
 * input would take hours at these sizes. The time-out measures nothing: it only turns such a hang
 * into a failure.
 */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final int MB = 1 << 20;
  private static final Chat HI = Chat.builder().user("Hi").build();

  @Test
  void anEndlessStreamIsRefusedOneBytePastTheLimit() {
    AtomicLong served = new AtomicLong();
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            served.addAndGet(length);
            return length;
          }
        };

    assertThat(Reports.brief(Modelfiles.reader().check(endless))).containsExactly("E too-large 1");
    assertThat(served).hasValue(16L * MB + 1);
  }

  @Test
  void textAndTheBuilderAreMeasuredInBytes() {
    assertThat(Reports.brief("FROM a\n#" + "x".repeat(16 * MB - 8))).isEmpty();
    assertThat(Reports.brief("FROM a\n#" + "é".repeat(8 * MB))).containsExactly("E too-large 1");
    assertThat(Reports.brief(Modelfiles.builder().from("a").license("x".repeat(16 * MB)).check()))
        .containsExactly("E too-large 1");
  }

  /** Each row is a start, a piece that fills the file, and an end; a semicolon is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "``|#;|``",
        "``|;|``",
        "``|MESSAGE user a;#;|``",
        "``|PARAMETER stop a;|``",
        "``|PARAMETER seed 1;|``",
        "SYSTEM \"\"\"|\"a\" |\"\"\"",
        "SYSTEM \"\"\"|\"\"\" # \";x;|\"\"\"",
        "SYSTEM \"|\" #a;|x;y\"",
        "TEMPLATE \"\"\"|{{.}}é|\"\"\"",
        "TEMPLATE \"\"\"|{{ .Prompt }};|\"\"\"",
        "TEMPLATE \"\"\"|{{if 1}}{{end}}|\"\"\"",
        "TEMPLATE {{ if 0 }}|{{else if 0}}|{{end}}",
        "MESSAGE assistant a;|PARAMETER stop b;MESSAGE assistant aa;|``",
        "SYSTEM |{{ .A|``",
        "TEMPLATE |<\\n|``",
        "TEMPLATE {{ .Prompt }}|<think>|``",
        "TEMPLATE {{ .Tools }}{{ range .Messages }}|{{ . }}|{{ end }}",
        "TEMPLATE |{{ printf \"%900000s\" 1 }}|``"
      })
  void workGrowsInStepWithTheFile(String start, String piece, String end) {
    long small = bytesAllocatedToRead(filled(start, piece, end, MB / 4));
    long large = bytesAllocatedToRead(filled(start, piece, end, 2 * MB));

    // Eight times the input, with room for a list that doubles at an unlucky size.
    assertThat(large).isLessThan(16 * small);
  }

  /** These are the shapes that need the most memory for their size. */
  @ParameterizedTest
  @CsvSource({
    "'', 'MESSAGE user a;#;', ''",
    "'TEMPLATE \"\"\"', '{{.}}é', '\"\"\"'",
    "'TEMPLATE \"\"\"', '{{if 1}}{{end}}', '\"\"\"'"
  })
  void aFileAtTheLimitIsRead(String start, String piece, String end) {
    assertReads(filled(start, piece, end, 16 * MB));
  }

  private static String filled(String start, String piece, String end, int size) {
    return ("FROM a;" + start + piece.repeat((size - 64) / piece.getBytes(UTF_8).length) + end)
        .replace(';', '\n');
  }

  private static long bytesAllocatedToRead(String text) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertReads(text);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static void assertReads(String text) {
    Report report = Modelfiles.reader().dialect(Dialect.OLLAMA).checkText(text);

    assertThat(report.spec().isPresent()).as("%s", report).isTrue();
    assertThat(report.spec().orElseThrow().toString().startsWith("FROM a\n")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{{$a:=1}}", "{{1 1}}", "{{or .A .A .A .A}}"})
  void aTemplateTooDenseForTheHeapIsRefused(String action) {
    assertThat(Reports.brief("FROM a\nTEMPLATE " + action.repeat((16 * MB - 64) / action.length())))
        .containsExactly("E too-large 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SYSTEM \"\"\"x\n", "PARAMETER x 1\n", "FROM a\n#\n", "MESSAGE x y\n"})
  void onlyTheFirstHundredErrorsAreReported(String line) {
    Report report = Modelfiles.checkText("FROM a\n" + line.repeat(MB));

    assertThat(report.diagnostics()).hasSize(100).first().extracting(Diagnostic::line).isEqualTo(2);
    assertThat(report.diagnostics().get(99).fix()).contains("only the first 100");
  }

  @ParameterizedTest
  @CsvSource({"'{{ if 1 }}', x, '{{ end }}', '', ''", "(, '\"x\"', ), '{{ ', ' }}'"})
  void nestingStopsAt200(String open, String middle, String close, String before, String after) {
    IntFunction<String> nested =
        depth -> before + open.repeat(depth) + middle + close.repeat(depth) + after;

    assertThat(PromptTemplate.parse(nested.apply(200)).render(HI)).isEqualTo("x");
    assertThat(Reports.brief("FROM a\nTEMPLATE " + nested.apply(201)))
        .containsExactly("E too-large 2");
    assertThatThrownBy(() -> PromptTemplate.parse(nested.apply(100_000)))
        .isInstanceOf(TemplateException.class);
  }

  /** Read once for each use, the blanks would be 10^12 steps, and this test would never end. */
  @ParameterizedTest
  @CsvSource({
    "'{{ range .Messages }}', '<t>', '{{.Thinking}}', '</t>{{ end }}', THINKING",
    "'{{ define \"a\" }}', 'x{{ end }}', '{{define `a`}}{{end}}', '{{ .Tools }}', TOOLS"
  })
  void aLongBlankTextIsReadOnce(
      String start, String text, String use, String end, Capability found) {
    String source = start + " ".repeat(8 * MB) + text + use.repeat(200_000) + end;

    assertThat(PromptTemplate.parse(source).capabilities()).containsExactly(found);
  }

  @Test
  void callsStopAt200() {
    IntFunction<PromptTemplate> recursion =
        depth ->
            PromptTemplate.parse(
                "{{ define \"r\" }}{{ if . }}{{ template \"r\" slice . 1 }}{{ end }}{{ end }}{{"
                    + " template \"r\" \""
                    + "x".repeat(depth - 1)
                    + "\" }}ok");

    assertThat(recursion.apply(200).render(HI)).isEqualTo("ok");
    assertThatThrownBy(() -> recursion.apply(201).render(HI)).hasMessageContaining("200 levels");
  }

  static Stream<Arguments> runaways() {
    String sixtyMegabytes =
        "{{ $a := printf \"%900000s\" \"\" }}{{ range 6 }}{{ $a = print $a $a }}{{ end }}";
    return Stream.of(
        Arguments.of("{{ range 10000 }}{{ range 10000 }}{{ end }}{{ end }}", "50 million"),
        Arguments.of("{{ range 40000000 }}xx{{ end }}", "64 MB"),
        Arguments.of("{{ range 3000000 }}簡簡簡簡簡簡簡簡簡簡{{ end }}", "64 MB"),
        Arguments.of("{{ $a := \"🙂\" }}{{ range 99 }}{{ $a = print $a $a }}{{ end }}", "64 MB"),
        Arguments.of("{{ $a := \"<\" }}{{ range 99 }}{{ $a = json $a }}{{ end }}", "64 MB"),
        Arguments.of(sixtyMegabytes + "{{ $b := print $a 1 }}".repeat(20), "64 MB"),
        Arguments.of(sixtyMegabytes + "{{ eq " + "(print $a 1) ".repeat(20) + "}}", "64 MB"),
        Arguments.of(
            "{{ define \"r\" }}"
                + "{{ if 1 }}".repeat(190)
                + "{{ template \"r\" . }}"
                + "{{ end }}".repeat(191)
                + "{{ template \"r\" . }}",
            "levels"));
  }

  @ParameterizedTest
  @MethodSource("runaways")
  void aRunawayRenderIsStopped(String source, String limit) {
    ModelSpec spec = Modelfiles.builder().from("a").template(source).build();

    assertThatThrownBy(() -> spec.render(HI))
        .isInstanceOf(TemplateException.class)
        .hasMessageContaining(limit);
  }

  @Test
  void aPromptAtTheLimitIsRendered() {
    assertThat(
            PromptTemplate.parse("🙂{{ range 4194303 }}0123456789abcdef{{ end }}")
                .render(HI)
                .length())
        .isEqualTo(64 * MB - 14);
  }
}
