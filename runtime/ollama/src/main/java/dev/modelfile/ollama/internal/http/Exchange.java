package dev.modelfile.ollama.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One request and its reply. A socket cannot be interrupted or time a write out, so a thread of its
 * own does the work, and the caller's thread watches it.
 *
 * <p>It uses {@link HttpURLConnection}, since the JDK's newer client takes several times as long to
 * start as all else that {@code diff} does.
 */
final class Exchange {
  static final int MAX_REPLY_BYTES = 64 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private final HttpURLConnection connection;
  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private final AtomicLong bytesSent = new AtomicLong();
  private volatile long lastMove = System.nanoTime();
  private volatile int status;
  private volatile boolean isCancelled;
  private volatile @Nullable IOException fault;
  private volatile String retryAfter = "";
  private final Thread worker;

  /** Starts to send. With a size of 0 there is no body. */
  Exchange(HttpURLConnection connection, InputStream body, long size) {
    this.connection = connection;
    this.worker = new Thread(() -> run(body, size), "modelfile-ollama");
    worker.setDaemon(true);
    worker.start();
  }

  private void run(InputStream body, long size) {
    byte[] buffer = new byte[BUFFER_BYTES];
    try {
      if (size > 0) {
        send(body, size, buffer);
      }
      int code = connection.getResponseCode();
      if (code < 0) {
        throw new ProtocolException("the reply has no status line");
      }
      retryAfter = requireNonNullElse(connection.getHeaderField("Retry-After"), "");
      status = code;
      receive(buffer);
    } catch (IOException e) {
      fault = e;
    } catch (RuntimeException e) {
      fault = new IOException(e);
    }
  }

  private void send(InputStream body, long size, byte[] buffer) throws IOException {
    // This also keeps the JDK from sending a request again by itself.
    connection.setFixedLengthStreamingMode(size);
    connection.setDoOutput(true);
    try (OutputStream out = connection.getOutputStream()) {
      for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
        out.write(buffer, 0, count);
        bytesSent.addAndGet(count);
        lastMove = System.nanoTime();
      }
    }
  }

  private void receive(byte[] buffer) throws IOException {
    long left =
        connection.getRequestMethod().equals("HEAD") ? 0 : connection.getContentLengthLong();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      int count = in == null ? -1 : in.read(buffer);
      while (in != null && count >= 0 && !isCancelled && !isTooLong()) {
        received.write(buffer, 0, count);
        left -= count;
        lastMove = System.nanoTime();
        count = in.read(buffer);
      }
    }
    if (left > 0 && status < 400) {
      throw new EOFException("the reply is shorter than its Content-Length");
    }
  }

  /** Waits a moment, and returns whether it has ended. */
  boolean await(Duration most) throws InterruptedException {
    worker.join(most.toMillis());
    return !worker.isAlive();
  }

  void cancel() {
    isCancelled = true;
    // Once a reply has begun, this would wait for the worker, which its own time-out ends.
    if (worker.isAlive() && status == 0) {
      connection.disconnect();
    }
  }

  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastMove);
  }

  long bytesSent() {
    return bytesSent.get();
  }

  boolean isTooLong() {
    return received.size() > MAX_REPLY_BYTES;
  }

  /** Takes the whole lines that have come of a reply with HTTP 200. */
  List<String> takeLines() {
    synchronized (received) {
      byte[] bytes = received.toByteArray();
      int end = status == 200 ? bytes.length : 0;
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      received.reset();
      received.write(bytes, end, bytes.length - end);
      return new String(bytes, 0, end, UTF_8).lines().toList();
    }
  }

  /**
   * Returns the reply, without the lines that were taken.
   *
   * @throws IOException if none came, or the time ran out
   */
  Reply reply() throws IOException {
    IOException failure = fault;
    if (failure != null && (status == 0 || failure instanceof SocketTimeoutException)) {
      throw failure;
    }
    return new Reply(status, received.toString(UTF_8), failure == null, retryAfter);
  }
}
