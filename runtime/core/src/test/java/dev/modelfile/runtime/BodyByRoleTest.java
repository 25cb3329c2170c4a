package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.ToolCall;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A loop is shortened for each role where it says {@code .Role}, but not {@code (.Role)}. */
class BodyByRoleTest {
  private static final Chat CHAT =
      Chat.builder()
          .system("S")
          .user("U")
          .message(Message.assistant("").withToolCalls(ToolCall.of("f", Map.of("Role", "user"))))
          .message(Message.tool("f", "T"))
          .assistant("A")
          .user("V")
          .build();

  private static final List<String> LEAVES =
      List.of(
          "<",
          ">",
          "{{ ROLE }}",
          "{{ .Content }}",
          "{{ $last }}",
          "{{ $last = ROLE }}",
          "{{ break }}",
          "{{ continue }}",
          "{{ range .ToolCalls }}{{ with .Function.Arguments }}{{ ROLE }}{{ end }}{{ end }}");

  private static final List<String> CONDITIONS =
      List.of(
          "eq ROLE \"user\"",
          "eq ROLE \"assistant\"",
          "eq ROLE \"tool\"",
          "eq ROLE \"nobody\"",
          "eq ROLE \"nobody\" \"user\"",
          "ne ROLE \"user\"",
          "$last = eq ROLE \"user\"",
          "eq .Content \"U\"",
          ".ToolCalls");

  private final Random random = new Random(7);

  @Test
  void aShortenedLoopGivesThePromptOfTheWrittenOne() {
    for (int round = 0; round < 2000; round++) {
      String template = "{{ $last := 0 }}{{ range .Messages }}" + body(3) + "{{ end }}";

      assertThat(PromptTemplate.parse(template.replace("ROLE", ".Role")).render(CHAT))
          .as(template)
          .isEqualTo(PromptTemplate.parse(template.replace("ROLE", "(.Role)")).render(CHAT));
    }
  }

  private String body(int depth) {
    StringBuilder body = new StringBuilder();
    for (int left = random.nextInt(4); left > 0; left--) {
      body.append(depth == 0 || random.nextBoolean() ? pick(LEAVES) : block(depth - 1));
    }
    return body.toString();
  }

  private String block(int depth) {
    return switch (random.nextInt(5)) {
      case 0 -> "{{ with index $.Messages 1 }}" + body(depth) + "{{ end }}";
      case 1 -> "{{ range slice $.Messages 3 }}" + body(depth) + "{{ end }}";
      default -> ifChain(depth);
    };
  }

  private String ifChain(int depth) {
    StringBuilder chain = new StringBuilder("{{ if " + pick(CONDITIONS) + " }}" + body(depth));
    while (random.nextBoolean()) {
      chain.append("{{ else if " + pick(CONDITIONS) + " }}" + body(depth));
    }
    return chain + (random.nextBoolean() ? "{{ else }}" + body(depth) : "") + "{{ end }}";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
