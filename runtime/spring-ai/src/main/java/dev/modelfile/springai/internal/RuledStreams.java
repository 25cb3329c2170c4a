package dev.modelfile.springai.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.ollama.ChatExchange;
import dev.modelfile.ollama.ChatRules;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequestDecorator;
import org.springframework.web.reactive.function.BodyInserter;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Plugs the chat rules into a {@code WebClient}.
 *
 * @param noModel see {@link ChatRules#start}
 */
record RuledStreams(ChatRules rules, String noModel) implements ExchangeFilterFunction {
  @Override
  public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
    return Mono.defer(() -> new Call(this, request, next).send());
  }

  /** One request. Its JSON does not exist until the client first writes it. */
  private static final class Call {
    private final RuledStreams plug;
    private final ClientRequest request;
    private final ExchangeFunction next;
    private volatile @Nullable ChatExchange exchange;

    Call(RuledStreams plug, ClientRequest request, ExchangeFunction next) {
      this.plug = plug;
      this.request = request;
      this.next = next;
    }

    Mono<ClientResponse> send() {
      ClientRequest ruled =
          ClientRequest.from(request)
              .headers(headers -> RuledCalls.authorize(plug.rules, request.url(), headers))
              .body(this::insert)
              .build();
      return next.exchange(ruled).flatMap(this::judge);
    }

    private Mono<Void> insert(ClientHttpRequest out, BodyInserter.Context context) {
      if (exchange != null) {
        return write(out, exchange);
      }
      return request
          .body()
          .insert(
              new ClientHttpRequestDecorator(out) {
                @Override
                public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
                  return DataBufferUtils.join(body)
                      .flatMap(
                          json -> {
                            ChatExchange started =
                                plug.rules.start(json.toString(UTF_8), plug.noModel);
                            DataBufferUtils.release(json);
                            exchange = started;
                            return write(out, started);
                          });
                }
              },
              context);
    }

    private static Mono<Void> write(ClientHttpRequest out, ChatExchange exchange) {
      byte[] body = exchange.body().getBytes(UTF_8);
      out.getHeaders().setContentLength(body.length);
      return out.writeWith(Mono.fromSupplier(() -> out.bufferFactory().wrap(body)));
    }

    private Mono<ClientResponse> judge(ClientResponse response) {
      ChatExchange started = exchange;
      int status = response.statusCode().value();
      if (started == null || !started.needsReply(status)) {
        return Mono.just(response);
      }
      return response
          .bodyToMono(String.class)
          .defaultIfEmpty("")
          // The rules may wait for the server, which an event loop must not.
          .publishOn(Schedulers.boundedElastic())
          .flatMap(
              reply ->
                  started.sendsAgain(status, reply)
                      ? send()
                      : Mono.just(
                          ClientResponse.create(response.statusCode(), response.strategies())
                              .headers(
                                  headers -> headers.addAll(response.headers().asHttpHeaders()))
                              .request(response.request())
                              .body(started.withoutSecret(reply))
                              .build()));
    }
  }
}
