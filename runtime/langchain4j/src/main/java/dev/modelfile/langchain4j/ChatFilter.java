package dev.modelfile.langchain4j;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpClientBuilderLoader;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.HttpStreamingEvent;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import dev.modelfile.ollama.ChatRules;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP client that takes an empty list of stops out of a chat, and passes it through any rules.
 */
final class ChatFilter implements HttpClient {
  /** An image in a message can pass Jackson's usual limit on a string. */
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private final HttpClient next;
  private final @Nullable ChatRules rules;

  private ChatFilter(HttpClient next, @Nullable ChatRules rules) {
    this.next = next;
    this.rules = rules;
  }

  /** Puts the filter before the user's choice of client, or else before LangChain4j's. */
  static HttpClientBuilder around(@Nullable HttpClientBuilder chosen, @Nullable ChatRules rules) {
    if (chosen instanceof Builder) {
      return chosen;
    }
    return new Builder(
        chosen == null ? HttpClientBuilderLoader.loadHttpClientBuilder() : chosen, rules);
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    return rules == null
        ? next.execute(filtered(request))
        : new RuledCall(next, filtered(request), rules).call();
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    if (rules == null) {
      next.execute(filtered(request), parser, listener);
    } else {
      new RuledCall(next, filtered(request), rules).stream(parser, listener);
    }
  }

  @Override
  public CompletableFuture<SuccessfulHttpResponse> executeAsync(HttpRequest request) {
    return next.executeAsync(filtered(request));
  }

  @Override
  public Flow.Publisher<HttpStreamingEvent> stream(
      HttpRequest request, ServerSentEventParser parser) {
    return next.stream(filtered(request), parser);
  }

  private static HttpRequest filtered(HttpRequest request) {
    JsonNode body;
    try {
      body = JSON.readTree(request.body());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("LangChain4j wrote a request that is not JSON", e);
    }
    if (!(body.path("options") instanceof ObjectNode options) || !options.path("stop").isEmpty()) {
      return request;
    }
    options.remove("stop");
    return HttpRequest.builder()
        .method(request.method())
        .url(request.url())
        .headers(request.headers())
        .body(body.toString())
        .build();
  }

  private record Builder(HttpClientBuilder next, @Nullable ChatRules rules)
      implements HttpClientBuilder {
    @Override
    public Duration connectTimeout() {
      return next.connectTimeout();
    }

    @Override
    public HttpClientBuilder connectTimeout(Duration timeout) {
      return new Builder(next.connectTimeout(timeout), rules);
    }

    @Override
    public Duration readTimeout() {
      return next.readTimeout();
    }

    @Override
    public HttpClientBuilder readTimeout(Duration timeout) {
      return new Builder(next.readTimeout(timeout), rules);
    }

    @Override
    public HttpClient build() {
      return new ChatFilter(next.build(), rules);
    }
  }
}
