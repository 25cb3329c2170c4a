package dev.modelfile.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Times {@code modelfile diff} on unchanged 1 GB weights beside tiny ones, against a stub that has
 * both.
 */
final class LargeWeights {
  private static final long TINY = 1 << 10;
  private static final long LARGE = 1 << 30;

  private LargeWeights() {}

  static void report() throws IOException, InterruptedException, NoSuchAlgorithmException {
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "weights");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    Map<String, String> digests =
        Map.of("tiny", write(folder, "tiny", TINY), "large", write(folder, "large", LARGE));
    server.createContext("/api/version", exchange -> reply(exchange, Map.of("version", "0.24.0")));
    server.createContext(
        "/api/show",
        exchange -> {
          String model =
              new ObjectMapper().readTree(exchange.getRequestBody()).get("model").asText();
          reply(exchange, Map.of("modelfile", "FROM /blobs/sha256-" + digests.get(model)));
        });
    server.start();
    try {
      Map<String, String> environment =
          Map.of(
              "OLLAMA_HOST",
              "localhost:" + server.getAddress().getPort(),
              "XDG_CACHE_HOME",
              folder.toString());
      // The launcher's first run makes its archive.
      Benchmarks.timeOf(environment, diff(folder, "tiny"));
      long first = Benchmarks.timeOf(environment, diff(folder, "large"));
      double[] times =
          ColdStart.mediansOf(environment, List.of(diff(folder, "tiny"), diff(folder, "large")));
      Benchmarks.row(
          "diff on 1 GB weights, the first time", (double) first, "tiny weights", times[0]);
      Benchmarks.row("diff on unchanged 1 GB weights", times[1], "tiny weights", times[0]);
    } finally {
      server.stop(0);
      Files.delete(folder.resolve("large.gguf"));
    }
  }

  private static List<String> diff(Path folder, String model) {
    return ColdStart.cli("diff", model, "-f", folder.resolve(model + ".Modelfile").toString());
  }

  /**
   * Writes a GGUF with an empty header and then zeros, and a Modelfile for it. Returns its hash.
   */
  private static String write(Path folder, String model, long size)
      throws IOException, NoSuchAlgorithmException {
    Path weights = Files.writeString(folder.resolve(model + ".gguf"), "GGUF\3");
    try (RandomAccessFile file = new RandomAccessFile(weights.toFile(), "rw")) {
      file.setLength(size);
    }
    Files.writeString(folder.resolve(model + ".Modelfile"), "FROM ./" + model + ".gguf\n");
    MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
    Files.copy(weights, new DigestOutputStream(OutputStream.nullOutputStream(), sha256));
    return HexFormat.of().formatHex(sha256.digest());
  }

  private static void reply(HttpExchange exchange, Map<String, String> json) throws IOException {
    try (exchange) {
      byte[] body = new ObjectMapper().writeValueAsBytes(json);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
