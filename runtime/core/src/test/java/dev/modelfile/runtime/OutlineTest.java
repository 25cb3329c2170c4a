package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.modelfile.runtime.internal.shared.editor.Outline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlineTest {
  /** The @ marks the field. Each template is tried with its quote closed, and still open. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          {{ @.X }}                                                          ; System
          {{ range .Messages }}{{ @.X }}{{ end }}                            ; Role
          {{ range .Messages }}{{ if eq @.X                                  ; Role
          {{ range .Messages }}{{ end }}{{ @.X }}                            ; System
          {{ range .Messages }}{{ else }}{{ @.X }}                           ; System
          {{ range .Messages }}{{ $@.X }}                                    ; System
          {{ range $i, $m := .Messages }}{{ range $m.ToolCalls }}{{ $m@.X }} ; Role
          {{ range .Messages }}{{ range .ToolCalls }}{{ .Function@.X }}      ; Index
          {{ range .Tools }}{{ json (.Function@.X }}                         ; Name
          {{ (index .Messages (len .Tools))@.X }}                            ; Role
          {{ with .Tools }}a{{ else with @.X }}                              ; System
          {{ range .Messages }}{{ if .Role }}{{ else if @.X }}               ; Role
          {{ define "m" }}{{ @.X }}{{ end }}{{ template "m" (index .Messages 0) }} ; Role
          {{ end }}{{ nope }}{{ range .Messages }}{{ if ( }}{{ @.X }}{{ $no }} ; Role
          {{ range .Messages {{ @.X }}                                       ; Role
          {{/* {{ range .Tools }} */}}{{- @.X -}}                            ; System
          {{ range $missing }}{{ @.X }}                                      ;
          {{ .System@.X }}                                                   ;
          {{ $missing@.X }}                                                  ;
          """)
  void knowsWhichFieldsCanStandAtAPlace(String template, String first) {
    for (String closing :
        List.of("\"\"\"\n", "\nPARAMETER seed 1\n", "\r\nSYSTEM \"\"\"a\"\"\"", "")) {
      String marked = "FROM a\r\nTEMPLATE \"\"\"\n# no comment\n" + template + closing;
      Outline outline = Outline.of(marked.replace("@", ""));

      Map<String, String> fields =
          outline.fieldsFor(outline.partAt(marked.indexOf('@')).orElseThrow());

      assertThat(fields.keySet().stream().findFirst())
          .as(marked)
          .isEqualTo(Optional.ofNullable(first));
    }
  }

  @Test
  void anyMangledFileHasPartsInOrder() {
    String whole =
        """
        # A comment
        FROM a
        PARAMETER stop "<|end|>"
        MESSAGE user Hi
        TEMPLATE \"""{{- range $i, $m := .Messages }}{{/* c */}}{{ if eq .Role "user" -}}
        {{ (index $.Messages 0).Content | printf `%s` }}{{ else if .Thinking }}{{ end }}{{ end }}\"""
        """;
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      String text =
          whole.substring(0, random.nextInt(whole.length()))
              + whole.substring(random.nextInt(whole.length()));
      Outline outline = Outline.of(text);
      int end = 0;
      for (Outline.Part part : outline.parts()) {
        assertThat(List.of(end, part.start(), part.end(), text.length())).as(text).isSorted();
        end = part.end();
        if (part.kind() == Outline.Kind.FIELD) {
          assertThatNoException().as(text).isThrownBy(() -> outline.fieldsFor(part));
        }
      }
    }
  }

  @Test
  void anOpenQuoteOnTheLastLineStillHasItsTemplate() {
    Outline outline = Outline.of("FROM a\nTEMPLATE \"{{ .Prompt");

    assertThat(outline.parts()).last().extracting(outline::textOf).isEqualTo(".Prompt");
  }
}
