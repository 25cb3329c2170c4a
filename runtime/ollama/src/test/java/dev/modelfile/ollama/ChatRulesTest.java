package dev.modelfile.ollama;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.ollama.internal.chat.Notices;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.Warnings;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The rules on the wire, against a server that counts one token for each character of a message.
 */
class ChatRulesTest {
  private static final ModelSpec SPEC =
      Modelfiles.parse(
          "FROM base\n"
              + "SYSTEM Be brief.\n"
              + "PARAMETER num_ctx 100\n"
              + "MESSAGE user Ex\n"
              + "MESSAGE assistant Ample");
  private static final ChatRules RULES = ChatRules.of("support", SPEC);

  @AutoClose private final Warnings warnings = Warnings.from(ChatRules.class);
  private final List<JsonNode> sent = new ArrayList<>();
  private int window = 100;
  private boolean counts;
  private int refusals;

  /** Takes each message as the first letter of its role, a colon and its content. */
  private static ObjectNode request(String... messages) {
    ObjectNode request = Json.object().put("model", "support").put("stream", true);
    for (String message : messages) {
      String role =
          Map.of('s', "system", 'u', "user", 'a', "assistant", 't', "tool").get(message.charAt(0));
      request
          .withArrayProperty("messages")
          .addObject()
          .put("role", role)
          .put("content", message.substring(2));
    }
    return request;
  }

  private static ObjectNode turns(int count, int length) {
    return request(
        IntStream.range(0, 2 * count - 1)
            .mapToObj(i -> (i % 2 == 0 ? "u:" : "a:") + "x".repeat(length))
            .toArray(String[]::new));
  }

  private static List<String> messagesOf(JsonNode request) {
    return request
        .get("messages")
        .valueStream()
        .map(
            message ->
                message.get("role").asText().charAt(0) + ":" + message.get("content").asText())
        .toList();
  }

  /** Returns the request that got the reply which the caller sees. */
  private JsonNode send(ChatRules rules, JsonNode request) {
    ChatExchange exchange = rules.start(request.toString(), "mistral");
    sent.clear();
    refusals = 0;
    while (true) {
      JsonNode body = Json.parseOrMissing(exchange.body());
      sent.add(body);
      int tokens =
          body.get("messages")
              .valueStream()
              .mapToInt(message -> message.get("content").asText().length())
              .sum();
      boolean isRefused = tokens > window && !body.path("truncate").asBoolean(true);
      refusals += isRefused ? 1 : 0;
      String reason =
          !counts
              ? "the input length exceeds the context length"
              : "{\"error\":{\"type\":\"exceed_context_size_error\",\"n_prompt_tokens\":%d,\"n_ctx\":%d}}"
                  .formatted(tokens, window);
      String reply =
          (isRefused
                  ? Json.object().put("error", reason)
                  : Json.object().put("prompt_eval_count", tokens))
              .toString();
      if (!exchange.needsReply(isRefused ? 400 : 200)
          || !exchange.sendsAgain(isRefused ? 400 : 200, reply)) {
        return body;
      }
    }
  }

  @Test
  void aChatThatFitsIsOneRequestAndChangesOnlyInNotBeingCut() {
    ObjectNode request = request("u:Hi").put("keep_alive", "5m");
    request.putObject("options").put("seed", 9007199254740993L).put("top_p", 0.1);

    assertThat(send(RULES, request)).isEqualTo(request.put("truncate", false));
    assertThat(sent).hasSize(1);
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "mistral, support",
    "'', support",
    "Support:latest, support",
    "mistral:latest, mistral:latest",
    "other, other"
  })
  void aChatGoesToTheModelUnlessItNamesAnother(String asked, String gets) {
    JsonNode request = send(RULES, request("u:Hi").put("model", asked));

    assertThat(request.get("model").asText()).isEqualTo(gets);
    assertThat(request.has("truncate")).isEqualTo(gets.equals("support"));
  }

  @Test
  void warnSendsAsBeforeCountsEachOverflowAndLogsSeldom() {
    AtomicInteger overflows = new AtomicInteger();
    ChatRules rules = RULES.withOverflowListener(overflows::incrementAndGet);
    for (int call = 0; call < 3; call++) {
      assertThat(send(rules, request("u:" + "secret".repeat(30))))
          .isEqualTo(request("u:" + "secret".repeat(30)));
    }

    assertThat(overflows).hasValue(3);
    assertThat(warnings.messages())
        .singleElement()
        .asString()
        .contains("'support'", "100 tokens")
        .doesNotContain("secret");
  }

  @Test
  void aWarningComesAgainAfterAMinuteWithTheNumberLeftOut() {
    AtomicLong now = new AtomicLong();
    Notices notices = new Notices(now::get);
    for (int second : List.of(0, 30, 59, 60)) {
      now.set(Duration.ofSeconds(second).toNanos());
      notices.seldom(() -> "At " + second + ".");
    }

    assertThat(warnings.messages())
        .containsExactly("At 0.", "At 60. There were 2 more since the last warning.");
  }

  @Test
  void ignoreAsksForNoRefusal() {
    assertThat(send(RULES.withOverflow(Overflow.IGNORE), turns(9, 50))).isEqualTo(turns(9, 50));
    assertThat(sent).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"FAIL, false", "FAIL, true", "TRIM, false", "TRIM, true"})
  void whatCannotFitIsAnExceptionWithTheWindowAndAnyCount(Overflow overflow, boolean serverCounts) {
    counts = serverCounts;
    ContextOverflowException thrown =
        catchThrowableOfType(
            ContextOverflowException.class,
            () ->
                send(
                    RULES.withOverflow(overflow),
                    request("u:", "a:", "u:Go", "a:", "t:" + "x".repeat(200))));

    assertThat(thrown.window()).hasValue(100);
    assertThat(thrown.tokens()).isEqualTo(counts ? OptionalInt.of(202) : OptionalInt.empty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trimDropsTheFewestTurnsWithinTwelveRefusals(boolean serverCounts) {
    counts = serverCounts;
    ChatRules rules = RULES.withOverflow(Overflow.TRIM);
    for (int total : List.of(2, 7, 1000)) {
      for (int fitting = 1; fitting < total; fitting += fitting < 9 || fitting > 990 ? 1 : 109) {
        window = 10 * (2 * fitting - 1) + 5;
        ObjectNode wanted = turns(fitting, 10).put("truncate", false);

        assertThat(send(rules, turns(total, 10))).as("%d of %d", fitting, total).isEqualTo(wanted);
        assertThat(refusals).isLessThanOrEqualTo(12);
      }
    }
  }

  @Test
  void aChatThatIsOneTurnTooLongIsReadOnce() {
    window = 10 * 97;
    send(RULES.withOverflow(Overflow.TRIM), turns(50, 10));

    assertThat(sent).hasSize(2);
  }

  @Test
  void trimLeavesRoomForTheReplyWhereTheServerCounts() {
    counts = true;
    ObjectNode request = turns(40, 10);
    request.putObject("options").put("num_predict", 45);
    JsonNode trimmed = send(RULES.withOverflow(Overflow.TRIM), request);

    assertThat(trimmed.get("messages")).hasSize(5);
    assertThat(trimmed.at("/options/num_predict").asInt()).isEqualTo(45);
    assertThat(trimmed.get("stream").asBoolean()).isTrue();
  }

  @Test
  void trimKeepsSystemTextAndNeverPartsACallFromItsResult() {
    ChatRules rules = RULES.withOverflow(Overflow.TRIM);
    String much = "x".repeat(90);

    assertThat(
            messagesOf(
                send(
                    rules,
                    request(
                        "s:Own",
                        "u:Old",
                        "a:" + much,
                        "u:And?",
                        "t:Result",
                        "a:So",
                        "u:Last",
                        "a:Call",
                        "t:Done"))))
        .containsExactly("s:Own", "u:Last", "a:Call", "t:Done");
    assertThat(messagesOf(send(rules, request("u:" + much, "s:Later", "a:So", "u:The last"))))
        .containsExactly("s:Be brief.", "s:Later", "u:The last");
  }

  @Test
  void replaceWarnsOnceAndOnlyIfSystemIsLost() {
    ChatRules rules = RULES.withOverflow(Overflow.WARN);
    send(rules, request("s:Be brief. And kind.", "u:Hi"));
    send(rules, request("u:Hi", "s:Later"));
    send(ChatRules.of("support", Modelfiles.parse("FROM base")), request("s:Acme", "u:Hi"));
    assertThat(warnings.messages()).isEmpty();

    for (String text : List.of("s:Acme", "s:")) {
      assertThat(messagesOf(send(rules, request(text, "u:Hi")))).containsExactly(text, "u:Hi");
    }
    assertThat(warnings.messages())
        .singleElement()
        .asString()
        .contains("SYSTEM")
        .doesNotContain("Acme");
  }

  @Test
  void appendMakesOneSystemMessageAndSaysIfTheExamplesCannotFollowIt() {
    ChatRules rules = RULES.withRequestSystem(RequestSystem.APPEND);

    assertThat(messagesOf(send(rules, request("u:Hi")))).containsExactly("u:Hi");
    assertThat(messagesOf(send(rules, request("s:Acme", "s:EU", "u:Hi"))))
        .containsExactly("s:Be brief.\n\nAcme\n\nEU", "u:Hi");
    assertThat(messagesOf(send(rules, request("s:Be brief. Twice?", "u:Hi"))))
        .containsExactly("s:Be brief. Twice?", "u:Hi");
    assertThat(warnings.messages())
        .singleElement()
        .asString()
        .contains("come before a call's system message");
  }

  @Test
  void theAuthorizationIsForOneServer() {
    ChatRules rules =
        RULES.on(OllamaClient.of("https://gpu.test/ollama").withAuthorization("Bearer s3cret"));

    assertThat(rules.authorizationFor(URI.create("https://GPU.test/ollama/api/chat")))
        .contains("Bearer s3cret");
    for (String other :
        List.of(
            "http://gpu.test/ollama/",
            "https://gpu.test:8/ollama/",
            "https://gpu.test.evil.test/ollama/",
            "https://gpu.test/ollama2/")) {
      assertThat(rules.authorizationFor(URI.create(other + "api/chat"))).as(other).isEmpty();
    }
    assertThat(rules.start("{}", "").withoutSecret("bad s3cret")).isEqualTo("bad ***");
  }
}
