package dev.modelfile.ollama.internal.http;

import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/**
 * The way to a server, and what to say when it is blocked.
 *
 * @param isFromEnvironment whether {@code OLLAMA_HOST} chose the server
 */
record Route(Address server, Optional<Address> proxy, boolean isFromEnvironment) {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  HttpClient newClient() {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    proxy.ifPresent(
        address ->
            client.proxy(
                ProxySelector.of(
                    InetSocketAddress.createUnresolved(address.host(), address.effectivePort()))));
    return client.build();
  }

  HttpRequest.Builder newRequest(String endpoint) {
    try {
      HttpRequest.Builder request = HttpRequest.newBuilder(server.resolve(endpoint));
      proxy
          .map(Address::basicAuthorization)
          .ifPresent(value -> request.header("Proxy-Authorization", value));
      return request;
    } catch (UnknownHostException e) {
      throw unknownHost(e);
    }
  }

  /** Explains why a request got no reply. */
  Failure unreachable(Throwable cause) {
    boolean didNotConnect =
        cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException;
    if (didNotConnect && proxy.isPresent()) {
      return new Failure(
          "the proxy at "
              + proxy.get()
              + " cannot be reached. Correct "
              + server.scheme().toUpperCase(Locale.ROOT)
              + "_PROXY, or add "
              + server.host()
              + " to NO_PROXY.",
          cause);
    }
    for (Throwable link = cause; link != null; link = link.getCause()) {
      if (link instanceof UnresolvedAddressException) {
        return unknownHost(cause);
      }
    }
    if (didNotConnect) {
      return new Failure(
          "nothing is listening at "
              + server
              + ". Start it with 'ollama serve', or "
              + (isFromEnvironment ? "set OLLAMA_HOST." : "correct the address."),
          cause);
    }
    return new Failure(
        this
            + " gave no HTTP reply ("
            + cause
            + "). Check that it is Ollama, that it is still running, and the choice of http or"
            + " https.");
  }

  private Failure unknownHost(Throwable cause) {
    return new Failure(
        "the host of "
            + server
            + " is not known. Check "
            + (isFromEnvironment ? "OLLAMA_HOST." : "the address."),
        cause);
  }

  /** Names the server, as the subject of a sentence. */
  @Override
  public String toString() {
    return "the server at "
        + server
        + proxy.map(address -> " (through the proxy " + address + ")").orElse("");
  }
}
