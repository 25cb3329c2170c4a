package dev.modelfile.ollama.internal.http;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Repeats a read while a server or its proxy is busy, restarting, or drops the connection. */
final class Retries {
  private static final Set<Integer> PASSING_STATUSES = Set.of(429, 502, 503);
  private static final int MOST_RETRIES = 3;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);

  /** A server that asks for more is not asked again, and its refusal stands. */
  private static final Duration MOST_WAITING = Duration.ofSeconds(10);

  private Retries() {}

  /** Returns the first reply that is worth judging, or else the last. */
  static Reply run(Supplier<Reply> request, Http http) {
    Duration waited = Duration.ZERO;
    for (int retries = 0; ; retries++) {
      Duration pause = FIRST_PAUSE.multipliedBy(1L << retries);
      try {
        Reply reply = request.get();
        Duration asked = pauseAskedFor(reply.retryAfter());
        pause = asked.compareTo(pause) > 0 ? asked : pause;
        boolean mayPass =
            !reply.isWhole()
                || PASSING_STATUSES.contains(reply.status())
                || Reply.isHalfWrittenModel(reply.body());
        if (!mayPass || retries == MOST_RETRIES || waited.plus(pause).compareTo(MOST_WAITING) > 0) {
          return reply;
        }
      } catch (Failure failure) {
        if (!isBrokenConnection(failure.getCause()) || retries == MOST_RETRIES) {
          throw failure;
        }
      }
      try {
        Thread.sleep(pause.toMillis());
      } catch (InterruptedException e) {
        throw http.interrupted(e);
      }
      waited = waited.plus(pause);
    }
  }

  private static boolean isBrokenConnection(@Nullable Throwable cause) {
    return cause instanceof SocketException
        && !(cause instanceof ConnectException)
        && !(cause instanceof NoRouteToHostException);
  }

  /** Reads Retry-After, which is a number of seconds or a date. */
  private static Duration pauseAskedFor(String header) {
    try {
      return header.isBlank()
          ? Duration.ZERO
          : header.strip().matches("\\d+")
              ? Duration.ofSeconds((long) Math.min(Double.parseDouble(header), Integer.MAX_VALUE))
              : Duration.between(
                  Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
    } catch (DateTimeParseException neither) {
      return Duration.ZERO;
    }
  }
}
