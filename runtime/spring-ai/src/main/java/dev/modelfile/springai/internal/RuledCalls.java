package dev.modelfile.springai.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.ollama.ChatExchange;
import dev.modelfile.ollama.ChatRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;

/**
 * Plugs the chat rules into a {@code RestClient}.
 *
 * @param noModel see {@link ChatRules#start}
 */
record RuledCalls(ChatRules rules, String noModel) implements ClientHttpRequestInterceptor {
  @Override
  public ClientHttpResponse intercept(
      HttpRequest request, byte[] body, ClientHttpRequestExecution next) throws IOException {
    authorize(rules, request.getURI(), request.getHeaders());
    ChatExchange exchange = rules.start(new String(body, UTF_8), noModel);
    while (true) {
      byte[] sent = exchange.body().getBytes(UTF_8);
      request.getHeaders().setContentLength(sent.length);
      ClientHttpResponse response = next.execute(request, sent);
      HttpStatusCode status = response.getStatusCode();
      if (!exchange.needsReply(status.value())) {
        return response;
      }
      try (response) {
        String reply = bodyOf(response);
        if (!exchange.sendsAgain(status.value(), reply)) {
          return new Read(
              status,
              response.getStatusText(),
              response.getHeaders(),
              exchange.withoutSecret(reply));
        }
      }
    }
  }

  private static String bodyOf(ClientHttpResponse response) {
    try {
      return new String(response.getBody().readAllBytes(), UTF_8);
    } catch (IOException noBody) {
      // Some clients throw for an error with no body. Its status still reaches the caller.
      return "";
    }
  }

  /** Adds the server's authorization, unless the app has set its own. */
  static void authorize(ChatRules rules, URI url, HttpHeaders headers) {
    if (headers.getFirst(HttpHeaders.AUTHORIZATION) == null) {
      rules.authorizationFor(url).ifPresent(value -> headers.set(HttpHeaders.AUTHORIZATION, value));
    }
  }

  /** A response whose body the rules have read already. */
  private record Read(
      HttpStatusCode getStatusCode, String getStatusText, HttpHeaders getHeaders, String body)
      implements ClientHttpResponse {
    @Override
    public InputStream getBody() {
      return new ByteArrayInputStream(body.getBytes(UTF_8));
    }

    @Override
    public void close() {}
  }
}
