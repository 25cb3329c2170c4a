package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    return with("", false, Map.of(), arguments);
  }

  static Run with(
      String input, boolean interactive, Map<String, String> environment, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            interactive,
            withServer(environment));
    int status =
        Main.run(terminal, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /**
   * A test that names no server must not reach the developer's own, so it gets a port that is
   * closed.
   */
  private static Map<String, String> withServer(Map<String, String> environment) {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Map<String, String> all = new HashMap<>(environment);
      all.putIfAbsent("OLLAMA_HOST", "127.0.0.1:" + free.getLocalPort());
      all.put("XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString());
      return all;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
