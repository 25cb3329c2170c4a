package dev.modelfile.ollama.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Sends requests, gives up on a server that falls silent, and puts each failure into words. */
public final class Http {

  /** Converting large weights can keep a server quiet for minutes. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);

  private static final long POLL_MILLIS = 100;
  private static final int MAX_REPLY_BYTES = 64 << 20;

  private final HttpClient client;
  private final Route route;
  private final @Nullable String authorization;
  private final Duration timeout;

  /** A reply. If the connection broke during the body, this is what came of it. */
  public record Reply(int status, String body) {}

  /**
   * Starts with no request sent.
   *
   * @param isFromEnvironment whether {@code OLLAMA_HOST} chose the server
   */
  public static Http to(
      Address server, Map<String, String> environment, boolean isFromEnvironment) {
    Route route = new Route(server, Proxies.choose(server, environment), isFromEnvironment);
    return new Http(route.newClient(), route, server.basicAuthorization(), DEFAULT_TIMEOUT);
  }

  private Http(HttpClient client, Route route, @Nullable String authorization, Duration timeout) {
    this.client = client;
    this.route = route;
    this.authorization = authorization;
    this.timeout = timeout;
  }

  public Http withAuthorization(String value) {
    // The JDK's own complaint would quote the value.
    if (value.isBlank() || value.chars().anyMatch(c -> c < ' ' || c > '~')) {
      throw new IllegalArgumentException(
          "an authorization header must be printable ASCII on one line, such as Bearer and a"
              + " token");
    }
    return new Http(client, route, value.strip(), timeout);
  }

  public Http withTimeout(Duration silence) {
    if (silence.isNegative() || silence.isZero()) {
      throw new IllegalArgumentException("a time-out must be positive, not " + silence);
    }
    return new Http(client, route, authorization, silence);
  }

  public Reply ask(String method, String path) {
    return new Exchange().run(method, path, BodyPublishers.noBody(), () -> {});
  }

  public Reply post(String path, String body) {
    return new Exchange().run("POST", path, BodyPublishers.ofString(body), () -> {});
  }

  /** Streams a file, telling the caller's thread how much has gone. */
  public Reply upload(String path, Path file, long size, LongConsumer progress) {
    Exchange exchange = new Exchange();
    try (InputStream in = exchange.counting(Files.newInputStream(file))) {
      BodyPublisher body =
          size == 0
              ? BodyPublishers.noBody()
              : BodyPublishers.fromPublisher(BodyPublishers.ofInputStream(() -> in), size);
      return exchange.run("POST", path, body, () -> progress.accept(exchange.bytesMoved.get()));
    } catch (IOException e) {
      throw new Failure("cannot read " + file + ": " + e, e);
    }
  }

  /**
   * Returns an exception that names this server, and hides the authorization if a reply echoes it.
   */
  public Failure failure(String problem) {
    return new Failure(route + " " + hideSecret(problem));
  }

  public String hideSecret(String text) {
    return authorization == null
        ? text
        : text.replace(authorization.substring(authorization.indexOf(' ') + 1), "***");
  }

  public Address server() {
    return route.server();
  }

  /** One request and its reply. The time-out starts again whenever a byte moves. */
  private final class Exchange {
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final AtomicLong bytesMoved = new AtomicLong();
    private volatile int status;

    InputStream counting(InputStream content) {
      return new FilterInputStream(content) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          int count = super.read(buffer, offset, length);
          bytesMoved.addAndGet(Math.max(count, 0));
          return count;
        }
      };
    }

    Reply run(String method, String path, BodyPublisher body, Runnable onWait) {
      HttpRequest.Builder request = route.newRequest(path).method(method, body);
      request.header(
          "Content-Type",
          path.startsWith("/api/blobs") ? "application/octet-stream" : "application/json");
      if (authorization != null) {
        request.header("Authorization", authorization);
      }
      Future<?> done =
          client.sendAsync(
              request.build(),
              head -> {
                status = head.statusCode();
                return HttpResponse.BodySubscribers.ofByteArrayConsumer(
                    chunk -> chunk.ifPresent(this::receive));
              });
      try {
        await(done, onWait);
      } catch (ExecutionException e) {
        if (status == 0) {
          throw route.unreachable(requireNonNullElse(e.getCause(), e));
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Failure("interrupted while waiting for " + route, e);
      } finally {
        done.cancel(true);
      }
      if (received.size() > MAX_REPLY_BYTES) {
        throw tooLong();
      }
      return new Reply(status, received.toString(UTF_8));
    }

    private void receive(byte[] chunk) {
      if (received.size() <= MAX_REPLY_BYTES) {
        received.writeBytes(chunk);
        bytesMoved.addAndGet(chunk.length);
      }
    }

    private void await(Future<?> done, Runnable onWait)
        throws ExecutionException, InterruptedException {
      long seen = 0;
      long quietSince = System.nanoTime();
      while (true) {
        try {
          done.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          return;
        } catch (TimeoutException stillRunning) {
          onWait.run();
          if (received.size() > MAX_REPLY_BYTES) {
            throw tooLong();
          } else if (bytesMoved.get() != seen) {
            seen = bytesMoved.get();
            quietSince = System.nanoTime();
          } else if (Duration.ofNanos(System.nanoTime() - quietSince).compareTo(timeout) > 0) {
            throw failure(
                "timed out: it was silent for "
                    + timeout.toMillis() / 1000.0
                    + " s. If it is only slow, raise the time-out.");
          }
        }
      }
    }

    private Failure tooLong() {
      return failure(
          "sent more than " + (MAX_REPLY_BYTES >> 20) + " MB, so it is probably not Ollama.");
    }
  }

  /** Names the server, as the subject of a sentence. */
  @Override
  public String toString() {
    return route.toString();
  }
}
