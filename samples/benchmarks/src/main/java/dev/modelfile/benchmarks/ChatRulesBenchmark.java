package dev.modelfile.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.ollama.ChatExchange;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.Overflow;
import dev.modelfile.runtime.Modelfiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** All that the chat rules do to a chat of 100 KB that fits, in a client that holds it as bytes. */
@State(Scope.Benchmark)
@SuppressWarnings("FieldCanBeFinal") // The JIT compiler must not treat inputs as constants.
public class ChatRulesBenchmark {
  private static final ChatRules RULES =
      ChatRules.of("support", Modelfiles.parse("FROM base\nSYSTEM Be brief."));

  private byte[] chat = chat(100, 450).getBytes(UTF_8);

  private static String chat(int turns, int length) {
    String text = "A \\\"quoted\\\" word.\\n".repeat(length).substring(0, length / 20 * 20);
    String turn =
        "{\"role\":\"user\",\"content\":\"%1$s\"},{\"role\":\"assistant\",\"content\":\"%1$s\"},"
            .formatted(text);
    return "{\"model\":\"support\",\"messages\":["
        + turn.repeat(turns)
        + "{\"role\":\"user\",\"content\":\"Hi\"}]}";
  }

  @Benchmark
  public byte[] fits() {
    return RULES.start(new String(chat, UTF_8), "").body().getBytes(UTF_8);
  }

  /** Returns the most requests that trimming 1,000 turns has refused, over every size of window. */
  static int mostRefusals() {
    String chat = chat(999, 20);
    ChatRules trimming = RULES.withOverflow(Overflow.TRIM);
    int most = 0;
    for (int window = 200; window < chat.length(); window += chat.length() / 1000) {
      ChatExchange exchange = trimming.start(chat, "");
      int refusals = 0;
      boolean fits;
      do {
        fits = exchange.body().length() <= window;
        refusals += fits ? 0 : 1;
      } while (exchange.needsReply(fits ? 200 : 400)
          && exchange.sendsAgain(
              fits ? 200 : 400,
              fits ? "{}" : "{\"error\":\"the input length exceeds the context length\"}"));
      most = Math.max(most, refusals);
    }
    return most;
  }
}
