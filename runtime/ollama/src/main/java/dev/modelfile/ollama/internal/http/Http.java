package dev.modelfile.ollama.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Sends requests, gives up on a server that falls silent, and puts each failure into words. */
public final class Http {
  /** Converting large weights can keep a server quiet for minutes. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);

  private static final Duration POLL = Duration.ofMillis(100);

  private final Route route;
  private final @Nullable String authorization;
  private final Duration timeout;

  private Http(Route route, @Nullable String authorization, Duration timeout) {
    this.route = route;
    this.authorization = authorization;
    this.timeout = timeout;
  }

  /**
   * Starts with no request sent.
   *
   * @param isFromEnvironment whether {@code OLLAMA_HOST} chose the server
   */
  public static Http to(
      Address server, Map<String, String> environment, boolean isFromEnvironment) {
    Route route = new Route(server, Proxies.choose(server, environment), isFromEnvironment);
    return new Http(route, server.basicAuthorization(), DEFAULT_TIMEOUT);
  }

  public Http withAuthorization(String value) {
    // The JDK's own complaint would quote the value.
    if (value.isBlank() || value.chars().anyMatch(c -> c < ' ' || c > '~')) {
      throw new IllegalArgumentException(
          "an authorization header must be printable ASCII on one line, such as Bearer and a"
              + " token");
    }
    return new Http(route, value.strip(), timeout);
  }

  public Http withTimeout(Duration silence) {
    if (silence.isNegative() || silence.isZero()) {
      throw new IllegalArgumentException("a time-out must be positive, not " + silence);
    }
    return new Http(route, authorization, silence);
  }

  /** Sends a request that changes nothing, and again if the trouble may pass. */
  public Reply read(String method, String path, String body) {
    return Retries.run(() -> send(method, path, body, exchange -> {}), this);
  }

  /** Sends a request once, since the server may have carried it out whatever came back. */
  public Reply write(String method, String path, String body) {
    return send(method, path, body, exchange -> {});
  }

  /** Like {@link #write}, giving each line of a reply with HTTP 200 to the caller as it comes. */
  public Reply writeAndFollow(String path, String body, Consumer<String> lines) {
    Reply reply = send("POST", path, body, exchange -> exchange.takeLines().forEach(lines));
    if (reply.status() == 200) {
      reply.body().lines().forEach(lines);
    }
    return reply;
  }

  /** Streams a file, telling the caller's thread how much has gone. */
  public Reply upload(String path, Path file, long size, LongConsumer progress) {
    try (InputStream in = Files.newInputStream(file)) {
      return exchange("POST", path, in, size, exchange -> progress.accept(exchange.bytesSent()));
    } catch (IOException e) {
      throw new Failure("cannot read " + file + ": " + e, e);
    }
  }

  private Reply send(String method, String path, String body, Consumer<Exchange> onWait) {
    byte[] bytes = body.getBytes(UTF_8);
    return exchange(method, path, new ByteArrayInputStream(bytes), bytes.length, onWait);
  }

  private Reply exchange(
      String method, String path, InputStream body, long size, Consumer<Exchange> onWait) {
    try {
      Reply reply = await(new Exchange(open(method, path), body, size), onWait);
      if (reply.status() == 401 && size > 0 && reply.body().isEmpty()) {
        // The JDK drops the reason for a 401 if the request had a body. With none, it does nothing.
        Reply again = write(method, path, "");
        return again.status() == 401 ? again : reply;
      }
      return reply;
    } catch (IOException e) {
      throw route.unreachable(e);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private HttpURLConnection open(String method, String path) throws IOException {
    HttpURLConnection connection = route.open(path);
    connection.setRequestMethod(method);
    // A little later than the caller's thread gives up, which can say more.
    connection.setReadTimeout((int) Math.min(timeout.toSeconds(), 1 << 20) * 1000 + 2000);
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty(
        "Content-Type",
        path.startsWith("/api/blobs") ? "application/octet-stream" : "application/json");
    if (authorization != null) {
      connection.setRequestProperty("Authorization", authorization);
    }
    return connection;
  }

  private Reply await(Exchange exchange, Consumer<Exchange> onWait)
      throws IOException, InterruptedException {
    try {
      while (!exchange.await(POLL)) {
        onWait.accept(exchange);
        if (exchange.silence().compareTo(timeout) > 0) {
          throw failure(
              "timed out: it was silent for "
                  + timeout.toMillis() / 1000.0
                  + " s. If it is only slow, raise the time-out.",
              0);
        }
      }
    } finally {
      exchange.cancel();
    }
    if (exchange.isTooLong()) {
      throw failure(
          "sent more than "
              + (Exchange.MAX_REPLY_BYTES >> 20)
              + " MB, so it is probably not Ollama.",
          0);
    }
    return exchange.reply();
  }

  Failure interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new Failure("interrupted while waiting for " + route, cause);
  }

  /**
   * Returns an exception that names this server, and hides the authorization if a reply echoes it.
   *
   * @param status of the reply at fault, or 0
   */
  public Failure failure(String problem, int status) {
    return Failure.ofReply(route + " " + hideSecret(problem), status);
  }

  /** Returns the authorization, if there is one and a request goes to this very server. */
  public @Nullable String authorizationFor(URI request) {
    return route.server().holds(request) ? authorization : null;
  }

  public String hideSecret(String text) {
    return authorization == null
        ? text
        : text.replace(authorization.substring(authorization.indexOf(' ') + 1), "***");
  }

  public Address server() {
    return route.server();
  }

  /** Names the server, as the subject of a sentence. */
  @Override
  public String toString() {
    return route.toString();
  }
}
