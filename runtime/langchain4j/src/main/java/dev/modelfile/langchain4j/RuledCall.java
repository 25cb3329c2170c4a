package dev.modelfile.langchain4j;

import dev.langchain4j.exception.HttpException;
import dev.langchain4j.exception.NonRetriableException;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEvent;
import dev.langchain4j.http.client.sse.ServerSentEventContext;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import dev.modelfile.ollama.ChatExchange;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.ContextOverflowException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One chat request, sent through LangChain4j's HTTP client as often as the rules ask. */
final class RuledCall {
  private static final String AUTHORIZATION = "Authorization";

  private final HttpClient http;
  private final HttpRequest original;
  private final ChatExchange exchange;
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  RuledCall(HttpClient http, HttpRequest original, ChatRules rules) {
    this.http = http;
    this.original = original;
    this.exchange = rules.start(original.body(), "");
    headers.putAll(original.headers());
    rules
        .authorizationFor(URI.create(original.url()))
        .ifPresent(value -> headers.putIfAbsent(AUTHORIZATION, List.of(value)));
  }

  private HttpRequest request() {
    return HttpRequest.builder()
        .method(original.method())
        .url(original.url())
        .headers(headers)
        .body(exchange.body())
        .build();
  }

  SuccessfulHttpResponse call() {
    try {
      while (true) {
        try {
          return http.execute(request());
        } catch (HttpException refusal) {
          prepareAnother(refusal);
        }
      }
    } catch (ContextOverflowException overflow) {
      // LangChain4j retries any other exception. The model unwraps this one again.
      throw new NonRetriableException(overflow);
    }
  }

  /**
   * Leaves the exchange at a request whose reply is the caller's, or throws what the caller gets.
   */
  private void prepareAnother(HttpException refusal) {
    int status = refusal.statusCode();
    String reply = String.valueOf(refusal.getMessage());
    while (exchange.sendsAgain(status, reply)) {
      if (!exchange.needsReply(200)) {
        return;
      }
      try {
        reply = http.execute(request()).body();
        status = 200;
      } catch (HttpException again) {
        reply = String.valueOf(again.getMessage());
        status = again.statusCode();
      }
    }
    throw new HttpException(status, exchange.withoutSecret(reply));
  }

  /** A refusal comes before any event, so the listener hears only of the request that counts. */
  void stream(ServerSentEventParser parser, ServerSentEventListener listener) {
    http.execute(
        request(),
        parser,
        new ServerSentEventListener() {
          @Override
          public void onOpen(SuccessfulHttpResponse response) {
            listener.onOpen(response);
          }

          @Override
          public void onEvent(ServerSentEvent event, ServerSentEventContext context) {
            listener.onEvent(event, context);
          }

          @Override
          public void onEvent(ServerSentEvent event) {
            listener.onEvent(event);
          }

          @Override
          public void onClose() {
            listener.onClose();
          }

          @Override
          public void onError(Throwable error) {
            if (!(error instanceof HttpException refusal)) {
              listener.onError(error);
              return;
            }
            try {
              prepareAnother(refusal);
              stream(parser, listener);
            } catch (RuntimeException last) {
              listener.onError(last);
            }
          }
        });
  }
}
