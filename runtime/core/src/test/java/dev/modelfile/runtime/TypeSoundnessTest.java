package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Generates templates that are often wrong, and renders those that the checker passes. */
class TypeSoundnessTest {
  /** No value here has a type that only run time knows, about which the checker is silent. */
  private static final List<String> VALUES =
      List.of(
          ".",
          "$x",
          ".Role",
          ".Content",
          ".ToolCalls",
          ".Function",
          ".Function.Name",
          ".Function.Parameters.Required",
          ".Type",
          "$x.Role",
          "$.System",
          "$.Messages",
          "$.Messages",
          "$.Tools",
          "$.Think",
          "$.Prompt",
          "1",
          "0",
          "1.5",
          "\"a\"",
          "true");

  private static final List<String> CALLS =
      List.of(
          "_",
          "_",
          "_",
          "len _",
          "not _",
          "eq _ _",
          "lt _ _",
          "index _ 0",
          "slice _ _",
          "json _",
          "print _ _",
          "printf \"%v\" _",
          "_ | html");
  private static final Chat CHAT =
      Chat.builder()
          .system("s")
          .user("u")
          .message(Message.assistant("a").withToolCalls(ToolCall.of("f", Map.of())))
          .tool(Tool.builder("f").property("p", "string", "d").required("p").build())
          .build();

  @Property(seed = "5", tries = 15_000, maxDiscardRatio = 10)
  void aTemplateThatPassesFailsOnNoFieldOrType(@ForAll Random random) {
    String template =
        "{{ $x := .System }}{{ range .Messages }}{{ .Content }}" + body(random, 2) + "{{ end }}";
    Report report = Modelfiles.builder().from("a").template(template).check();
    Assume.that(report.diagnostics().isEmpty());

    try {
      assertThat(report.spec().orElseThrow().render(CHAT)).startsWith("s");
    } catch (TemplateException e) {
      assertThat(e).as(template).hasMessageContaining("out of range");
    }
  }

  private static String body(Random random, int depth) {
    String pipeline = pipeline(random, 1);
    return switch (random.nextInt(depth == 0 ? 1 : 6)) {
      case 1 ->
          "{{ if "
              + pipeline
              + " }}"
              + body(random, depth - 1)
              + "{{ else }}"
              + body(random, 0)
              + "{{ end }}";
      case 2 -> "{{ with " + pipeline + " }}" + body(random, depth - 1) + "{{ end }}";
      case 3 ->
          "{{ range $x := " + pick(random, VALUES) + " }}" + body(random, depth - 1) + "{{ end }}";
      case 4 -> "{{ $x := " + pipeline + " }}" + body(random, depth - 1);
      default -> "{{ " + pipeline + " }}";
    };
  }

  private static String pipeline(Random random, int depth) {
    return Pattern.compile("_")
        .matcher(pick(random, CALLS))
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    depth > 0 && random.nextInt(5) == 0
                        ? "(" + pipeline(random, depth - 1) + ")"
                        : pick(random, VALUES)));
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
