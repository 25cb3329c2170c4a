package dev.modelfile.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.Modelfiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadMessagesTest {
  private static final String OPEN =
      """
      {"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":
      {"uri":"untitled:a","languageId":"modelfile","version":1,"text":"FROM a"}}}\
      """;
  private static final String HOVER =
      """
      {"jsonrpc":"2.0","id":1,"method":"textDocument/hover","params":
      {"textDocument":{"uri":"untitled:a"},"position":{"line":0,"character":1}}}\
      """;

  /** LSP4J would log a stack trace for each. */
  private static final Logger LOG = Logger.getLogger("org.eclipse.lsp4j");

  @BeforeAll
  static void silenceTheLog() {
    LOG.setLevel(Level.OFF);
  }

  @AfterAll
  static void restoreTheLog() {
    LOG.setLevel(null);
  }

  static List<String> badInput() {
    return List.of(
        "not a header\r\n\r\n",
        "Content-Length: many\r\n\r\n",
        "Content-Length: 2147483647\r\n\r\n",
        framed("{"),
        framed("[]"),
        framed(""),
        framed("null"),
        "Content-Length: 3\r\n\r\n" + OPEN,
        framed("{\"jsonrpc\":\"2.0\",\"method\":\"x\",\"params\":" + "[".repeat(100_000)),
        framed("{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"no/such\"}"),
        framed("{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{}}"),
        framed(OPEN.replace("untitled:a", "file://%zz/\\u0000")),
        framed(OPEN.replace("untitled:a", "file:///")),
        framed(OPEN.replace("FROM a", "\\u0000\\ud800\\r\\r\\n\\\"")),
        framed(HOVER),
        framed(OPEN)
            + framed(HOVER.replace("\"line\":0,\"character\":1", "\"line\":-5,\"character\":99")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("badInput")
  void goesOnServing(String bad) throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] in = (request(0, "initialize") + bad + framed(OPEN) + framed(HOVER)).getBytes(UTF_8);

    int status =
        ModelfileServer.serve(new ByteArrayInputStream(in), out, Modelfiles.reader(), null);

    assertThat(out.toString(UTF_8)).startsWith("Content-Length: ").contains("\"value\":\"FROM");
    assertThat(status).as("the status with no shutdown").isOne();
  }

  private static String framed(String json) {
    return "Content-Length: " + json.getBytes(UTF_8).length + "\r\n\r\n" + json;
  }

  @Test
  void outOfTurnARequestIsRefusedAndANotificationIsDropped()
      throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String in =
        framed(OPEN)
            + framed(HOVER)
            + request(2, "initialize")
            + request(3, "initialize")
            + request(4, "shutdown")
            + framed(OPEN)
            + framed(HOVER.replace("\"id\":1", "\"id\":5"))
            + framed("{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}");

    int status =
        ModelfileServer.serve(
            new ByteArrayInputStream(in.getBytes(UTF_8)), out, Modelfiles.reader(), null);

    assertThat(out.toString(UTF_8))
        .contains(
            "1,\"error\":{\"code\":-32002",
            "2,\"result\"",
            "3,\"error\":{\"code\":-32600",
            "4,\"result\"",
            "5,\"error\":{\"code\":-32600")
        .doesNotContain("publishDiagnostics");
    assertThat(status).isZero();
  }

  private static String request(int id, String method) {
    String params = method.equals("initialize") ? ",\"params\":{\"capabilities\":{}}" : "";
    return framed(
        "{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"method\":\"" + method + "\"" + params + "}");
  }
}
