package dev.modelfile.runtime;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Diagnostic;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateChecksTest {
  private static final String CONTENTS = "{{ range .Messages }}{{ .Content }}{{ end }}";

  /** In these rows, CONTENTS stands for a loop that prints every message. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          {{ range .Messages }}{{ if ne .Role "system" }}{{ .Content }}{{ end }}{{ end }}        => W system-unused
          {{ .System }}{{ range .Messages }}{{ if eq .Role "User" }}{{ .Content }}{{ end }}{{ end }} => W prompt-unused, W unknown-role
          {{ .Prompt }}{{ .Response }}{{ .System }}                                              =>
          {{ .Response }}{{ if .System }}x{{ end }}{{ len .Prompt }}                             => W system-unused, W prompt-unused
          {{ if .Suffix }}{{ .Prompt }}{{ .Suffix }}{{ else }}{{ .Prompt }}{{ end }}             => W system-unused
          <PRE>{{ .Prompt }}<SUF>{{ .Suffix }}                                                   =>
          {{ if .Suffix }}{{ .Prompt }}{{ .Suffix }}{{ end }}                                    =>
          {{ .System }}{{ .Promt }}                                                              => E unknown-field
          {{ if .Sytem }}{{ .Sytem }}{{ end }}{{ .Prompt }}                                      => E unknown-field
          {{ with .Sytem }}{{ . }}{{ end }}{{ .Prompt }}                                         => E unknown-field
          {{ $n := .Nope }}{{ if and $n .System }}{{ end }}CONTENTS                              => W unknown-field
          {{ if .Tools }}{{ .Tools }}{{ end }}{{ .System }}{{ .Prompt }}                         => W unavailable-field
          CONTENTS{{ .Suffix }}                                                                  => W unavailable-field
          {{ if not .Messages }}{{ .Prompt }}{{ end }}CONTENTS                                   =>
          {{ if eq (len .Messages) 0 }}{{ .Prompt }}{{ end }}CONTENTS                            =>
          {{ range .Messages }}{{ .Content }}{{ else }}{{ .Prompt }}{{ end }}{{ .Response }}     =>
          CONTENTS{{ range .Tools }}{{ .Function.Nmae }}{{ end }}                                => E unknown-field
          CONTENTS{{ range .Tools }}{{ range .Function.Parameters.Properties }}{{ range .Properties }}{{ end }}{{ end }}{{ end }} => E type-mismatch
          CONTENTS{{ range .Tools }}{{ range .Function.Parameters.Properties }}{{ eq .Type "string" }}{{ end }}{{ end }} => E type-mismatch
          CONTENTS{{ range .Tools }}{{ range .Function.Parameters.Properties }}{{ .Items.type }}{{ range .Properties.ToMap }}{{ .Type }}{{ end }}{{ end }}{{ end }} =>
          CONTENTS{{ range .Messages }}{{ range .ToolCalls }}{{ eq .Function.Arguments.a.b 1.5 }}{{ end }}{{ end }} =>
          CONTENTS{{ $x := "" }}{{ range .Messages }}{{ if $x }}{{ $x.Role }}{{ end }}{{ $x = . }}{{ end }}{{ $x.Role }} =>
          CONTENTS{{ $x := "" }}{{ $x = index .Messages 0 }}{{ $x.Nope }}                        => E unknown-field
          CONTENTS{{ $n := 0 }}{{ range $i, $m := .Messages }}{{ $n = $i }}{{ end }}{{ eq $n "a" }} => E type-mismatch
          CONTENTS{{ define "m" }}{{ .Rol }}{{ end }}{{ template "m" index .Messages 0 }}        => E unknown-field
          CONTENTS{{ template "gone" . }}                                                        => E type-mismatch
          CONTENTS{{ if false }}{{ len .System 1 }}{{ end }}                                     => E type-mismatch
          CONTENTS{{ if .System }}{{ $x := 1 }}{{ else }}{{ $x }}{{ end }}                       => E type-mismatch
          CONTENTS{{ .Messages }}                                                                => W type-mismatch
          CONTENTS{{ "{% if %}" }}                                                               =>
          {{ .System }}{{ json .Prompt }}                                                        => W type-mismatch
          {{ .System }}{{ .Prompt }}{{ .Response }}{{ json .Prompt }}                            =>
          {{ if .Suffix }}{{ json .Suffix }}{{ end }}{{ .System }}{{ .Prompt }}                  =>
          {{ .System }}{{ .Prompt }}{{ if .Response }}{{ .Response }}{{ else }}x{{ end }}        => W type-mismatch
          {{ range 40000000 }}{{ range 40000000 }}{{ end }}{{ end }}                             =>
          """)
  void findsWhatIsWrongAndNothingElse(String template, String wanted) {
    Report report =
        Modelfiles.builder()
            .from("a")
            .system("Be brief.")
            .template(template.replace("CONTENTS", CONTENTS))
            .check();

    assertThat(
            Reports.brief(report).stream()
                .map(found -> found.replaceFirst(" \\d+$", ""))
                .collect(Collectors.joining(", ")))
        .as("%s", report)
        .isEqualTo(requireNonNullElse(wanted, ""));
  }

  @ParameterizedTest
  @CsvSource({
    "add,no arithmetic",
    "sub,no arithmetic",
    "jsno,Did you mean json?",
    "Prompt,Did you mean .Prompt?"
  })
  void saysWhatToWriteForAnUnknownFunction(String function, String fix) {
    Report report = Modelfiles.checkText("FROM a\nTEMPLATE {{ " + function + " }}");

    assertThat(Reports.only(report).fix()).contains(fix);
  }

  @Test
  void pointsAtTheFieldInTheModelfile() {
    Diagnostic found =
        Reports.only(
            Modelfiles.checkText(
                "FROM a\r\n"
                    + "TEMPLATE \"\"\"{{ range .Messages }}\n"
                    + "🙂{{ .Content }}{{ .System }}{{ end }}\"\"\""));

    assertThat(List.of(found.line(), found.column())).containsExactly(3, 19);
    assertThat(found.fix()).contains("$.System");
  }
}
