package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.testing.Command;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as editors, shells and browsers really leave them. */
class SavedFilesTest {
  private static final String CLEAN =
      "# é\n"
          + "FROM llama3.2\n"
          + "PARAMETER top_p 0.5\n"
          + "SYSTEM \"\"\"Un café.\n"
          + "Merci.\"\"\"\n"
          + "MESSAGE user I\n";

  static Stream<byte[]> sameAsClean() {
    String windows = CLEAN.replace("\n", "\r\n");
    return Stream.of(
        windows.getBytes(UTF_8),
        ("\uFEFF" + windows).getBytes(UTF_8),
        ("\uFEFF" + windows).getBytes(UTF_16LE),
        ("\uFEFF" + CLEAN).getBytes(UTF_16BE),
        CLEAN.replace("\n", "\r\r\n").getBytes(UTF_8),
        CLEAN.strip().getBytes(UTF_8),
        CLEAN.replace("\"\n", "\"\u00a0\u200b \n").getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("sameAsClean")
  void readsLikeTheCleanFile(byte[] saved) {
    Report report = Modelfiles.reader().check(new ByteArrayInputStream(saved));

    assertThat(Reports.brief(report)).isEmpty();
    assertThat(report.spec()).contains(Modelfiles.parse(CLEAN));
  }

  @Test
  void crLfDrawsOneNoteAndOnlyInsideAValue() {
    Diagnostic note =
        Reports.only(
            Modelfiles.checkText("FROM a\r\nSYSTEM \"x\r\ny\r\nz\"\r\nLICENSE \"x\r\ny\""));

    assertThat(note.toString())
        .startsWith("Modelfile:2:10: note: this line ends in CRLF")
        .contains("[encoding]");
    assertThat(Modelfiles.checkText("FROM a\r\nSYSTEM \"x\ny\"\r\n").diagnostics()).isEmpty();
  }

  static Stream<Arguments> named() {
    return Stream.of(
        Arguments.of(CLEAN.getBytes(ISO_8859_1), "Windows-1252"),
        Arguments.of(
            "FROM a\nSYSTEM Привет".getBytes(Charset.forName("windows-1251")), "regional encoding"),
        Arguments.of(CLEAN.getBytes(UTF_16BE), "no byte order mark"),
        Arguments.of(("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE")), "UTF-32"),
        Arguments.of(CLEAN.replace('\n', '\r').getBytes(UTF_8), "CR alone"),
        Arguments.of("{\\rtf1\\ansi\nFROM a\\\n}".getBytes(UTF_8), "Make Plain Text"),
        Arguments.of("<!DOCTYPE html>\n<html>".getBytes(UTF_8), "raw file"),
        Arguments.of(CLEAN.replace("FROM ", "FROM\u00a0").getBytes(UTF_8), "no-break space"),
        Arguments.of(CLEAN.replace("0.5", "\u22120.5").getBytes(UTF_8), "minus sign"),
        Arguments.of(CLEAN.replace("\"\"\"", "\u201c\u201c\u201c").getBytes(UTF_8), "curly"),
        Arguments.of("FROM a\nSYSTEM \u201cHi\u201d".getBytes(UTF_8), "curly"),
        Arguments.of(CLEAN.replace("0.5", "0,5").getBytes(UTF_8), "decimal point"));
  }

  @ParameterizedTest
  @MethodSource("named")
  void orElseNamesTheCause(byte[] saved, String cause) {
    assertThat(Modelfiles.reader().check(new ByteArrayInputStream(saved)).toString())
        .contains(cause);
  }

  @Test
  void charactersAreJudgedByUnicode15OnEveryJdk() {
    assertThat(Reports.brief("FROM a\nSYSTEM " + Character.toString(0x1FAE8))).isEmpty();
    assertThat(Reports.brief("FROM a\nSYSTEM " + Character.toString(0x1FAE9)))
        .containsExactly("W not-portable 2");
  }

  @ParameterizedTest
  @CsvSource({"tr, ISO-8859-9", "de, windows-1252", "ar, US-ASCII"})
  void theLocaleAndDefaultCharsetChangeNothing(String language, String charset) {
    assertThat(
            Command.java(
                    List.of("-Duser.language=" + language, "-Dfile.encoding=" + charset),
                    SavedFilesTest.class)
                .succeeded())
        .isEqualTo(everythingThatIsSpelt());
  }

  public static void main(String[] arguments) {
    System.out.writeBytes(everythingThatIsSpelt().getBytes(UTF_8));
    System.out.flush();
  }

  private static String everythingThatIsSpelt() {
    ModelSpec spec =
        Modelfiles.load(
                new ByteArrayInputStream(
                    (CLEAN + "license x\nPARAMETER MIN_P 1e-2\nMESSAGE ASSISTANT é")
                        .getBytes(UTF_8)))
            .toBuilder()
            .temperature(0.25)
            .template(
                "{{ range .Messages }}{{ .Role }} {{ printf \"%.2f %X\" 1234.5 255 }}{{ .Content"
                    + " }}{{ end }}")
            .build();
    return spec
        + spec.render(Chat.builder().user("İ").build())
        + Modelfiles.checkText("FROM a\nPARAMETER MIN_P \u00a0x\nLICENCE y")
        + spec.suggestMir();
  }
}
