package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.project.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Runs the usual commands against a server of its own on loopback. The build lists the classes that
 * this loads, and the launcher makes its archive from that list.
 */
public final class Training {
  private static final String MODELFILE =
      """
      FROM base
      SYSTEM Be brief.
      MESSAGE user Hi
      PARAMETER temperature 0.7
      PARAMETER num_ctx 4096
      PARAMETER stop "<|im_end|>"
      TEMPLATE "{{ if .Tools }}{{ json .Tools }}{{ end }}{{ range $i, $m := .Messages }}
      {{- if and (eq .Role `user`) (ge (len .Content) 0) }}<|im_start|>{{ .Role }}
      {{ .Content }}<|im_end|>{{ end }}{{ end }}"
      """;

  /** It will do for every route. */
  private static final String REPLY =
      """
      {"version": "0.33.0", "status": "success", "models": [{"name": "base", "digest": "0", "modified_at": "2026-01-01T00:00:00Z"}],
       "modelfile": "FROM /sha256-0\\nTEMPLATE {{ .Prompt }}", "parameters": "stop \\"a\\"\\ntop_p 0.5", "capabilities": ["completion"],
       "messages": [{"role": "user", "content": "Hi"}], "model_info": {"a": 1, "b": 0.5, "c": true, "d": null, "e": []}}\
      """;

  private Training() {}

  /** Works in the folder that the one argument names, and leaves the jar's digest there. */
  public static void main(String[] arguments) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", Training::reply);
    server.start();
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Files.writeString(
        folder.resolve("modelfile.sha256"),
        Sha256.hex(Files.readAllBytes(Path.of(System.getProperty("java.class.path")))) + "\n");
    try {
      train(folder, "127.0.0.1:" + server.getAddress().getPort());
    } finally {
      server.stop(0);
    }
  }

  private static void train(Path folder, String host) throws IOException {
    String file = Files.writeString(folder.resolve("Modelfile"), MODELFILE).toString();
    String faulty =
        Files.writeString(
                folder.resolve("faulty"),
                "FROM base\nPARAMETER temprature=1\nTEMPLATE {{ .System }}{{ .Prompt }}")
            .toString();
    Files.writeString(folder.resolve(Settings.FILE_NAME), "dialect=strict");
    Terminal system = Terminal.system();
    Terminal terminal =
        new Terminal(
            system.in(),
            system.out(),
            system.err(),
            false,
            Map.of("OLLAMA_HOST", host, "XDG_CACHE_HOME", folder.toString()));
    Files.deleteIfExists(folder.resolve(Lock.FILE_NAME));
    Main.run(terminal, "lock", "--lock", folder.resolve(Lock.FILE_NAME).toString(), file);
    Main.run(
        terminal,
        "check",
        "--fail-on-warning",
        "--suppress",
        "unusual-value",
        "--ollama",
        "0.33",
        "--dialect",
        "ollama",
        folder.toString());
    Main.run(terminal, "check", "--format", "json", faulty);
    Main.run(terminal, "check", "--format", "sarif", faulty);
    Main.run(terminal, "check", "--diff", faulty);
    Main.run(terminal, "format", "--check", file);
    Main.run(terminal, "show", file);
    Main.run(terminal, "render", "-f", file, "--user", "Hi");
    Main.run(terminal, "create", "-f", file, "base");
    Main.run(terminal, "diff", "-f", file, "other");
  }

  private static void reply(HttpExchange exchange) throws IOException {
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      byte[] body = REPLY.replace('\n', ' ').getBytes(UTF_8);
      // Ollama sends a short reply with its length, and a long one in chunks.
      exchange.sendResponseHeaders(
          200, exchange.getRequestMethod().equals("GET") ? body.length : 0);
      exchange.getResponseBody().write(body);
    }
  }
}
