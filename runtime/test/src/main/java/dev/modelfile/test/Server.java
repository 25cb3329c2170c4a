package dev.modelfile.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Carries requests and responses over HTTP, on a free loopback port. */
final class Server {
  private static final String LOOPBACK = "127.0.0.1";

  private final HttpServer http;
  private final ExecutorService threads = Executors.newCachedThreadPool(Server::daemon);
  private final Routes routes;

  Server(Routes routes) {
    this.routes = routes;
    try {
      this.http =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "FakeOllama cannot listen on " + LOOPBACK + ": " + e.getMessage(), e);
    }
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    // Started from a daemon thread, its own thread is one too, and lets the JVM end if nobody
    // closes it.
    CompletableFuture.runAsync(http::start, threads).join();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "FakeOllama");
    thread.setDaemon(true);
    return thread;
  }

  URI uri() {
    return URI.create("http://" + LOOPBACK + ":" + http.getAddress().getPort());
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = answer(exchange);
      // A client that is still sending would see a broken connection, and not the response.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
      boolean hasBody = !response.chunks().isEmpty() && !exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().add("Content-Type", response.contentType());
      // On a connection that is kept, TCP would hold each small chunk back for 40 ms.
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(response.status(), hasBody ? 0 : -1);
      for (String chunk : hasBody ? response.chunks() : List.<String>of()) {
        exchange.getResponseBody().write(chunk.getBytes(UTF_8));
        exchange.getResponseBody().flush();
      }
    }
  }

  private Response answer(HttpExchange exchange) throws IOException {
    try {
      return routes.answer(
          exchange.getRequestMethod(),
          exchange.getRequestURI().getPath(),
          exchange.getRequestBody());
    } catch (Refused e) {
      return e.response();
    } catch (RuntimeException e) {
      return Response.error(500, "FakeOllama failed: " + e);
    }
  }

  void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}
