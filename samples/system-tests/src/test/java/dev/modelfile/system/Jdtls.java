package dev.modelfile.system;

import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;

/** Eclipse's Java language server on a project, with an editor that only saves files. */
final class Jdtls implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Eclipse can miss a save in the last moment of a build, so each step waits for a lull. */
  private static final Duration LULL = Duration.ofSeconds(2);

  private final Path root;
  private final Path home;
  private final Process process;
  private final LanguageServer server;
  private final Editor editor = new Editor();

  /** What the server tells an editor. */
  public static final class Editor {
    private final Map<String, List<Diagnostic>> diagnostics = new ConcurrentHashMap<>();
    private volatile Instant lastHeard = Instant.now();

    @JsonNotification("textDocument/publishDiagnostics")
    public void publish(PublishDiagnosticsParams file) {
      diagnostics.put(file.getUri(), file.getDiagnostics());
      lastHeard = Instant.now();
    }

    @JsonNotification("language/status")
    public void status(Object unused) {}

    @JsonNotification("language/eventNotification")
    public void event(Object unused) {}

    @JsonNotification("window/logMessage")
    public void log(Object unused) {}
  }

  Jdtls(Path root, Path home) throws Exception {
    this.root = root;
    this.home = home;
    // Without a list of Gradle's versions at hand, it would download one.
    Files.writeString(
        Files.createDirectories(home.resolve("tooling/gradle")).resolve("versions.json"), "[]");
    ProcessBuilder jdtls =
        new ProcessBuilder(
                Fixtures.program("jdtls").toString(),
                "--jvm-arg=-XX:TieredStopAtLevel=1",
                "-configuration",
                home.resolve("configuration").toString(),
                "-data",
                home.resolve("data").toString())
            .redirectError(home.resolve("errors").toFile());
    jdtls.environment().put("XDG_CACHE_HOME", home.toString());
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    start.setInitializationOptions(
        Map.of("workspaceFolders", List.of(root.toUri().toString()), "settings", settings()));
    process = jdtls.start();
    Launcher<LanguageServer> launcher =
        Launcher.createLauncher(
            editor, LanguageServer.class, process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    try {
      server.initialize(start).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (Exception e) {
      close();
      throw e;
    }
    server.initialized(new InitializedParams());
  }

  private Map<String, Object> settings() throws IOException {
    Path maven =
        Files.writeString(
            home.resolve("settings.xml"),
            "<settings><localRepository>"
                + ConsumerProject.REPOSITORY
                + "</localRepository></settings>");
    return Map.of(
        "java.configuration.maven.userSettings",
        maven.toString(),
        "java.configuration.runtimes",
        List.of(Map.of("name", "JavaSE-17", "path", ConsumerProject.JDK.toString())),
        "java.import.gradle.enabled",
        false,
        "java.import.maven.offline.enabled",
        true);
  }

  /** Tells the server that a file was saved, as an editor's watcher does. */
  void saved(String file) {
    FileEvent event = new FileEvent(root.resolve(file).toUri().toString(), FileChangeType.Changed);
    server
        .getWorkspaceService()
        .didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of(event)));
  }

  /** Returns every marker in the project, as its file's name and its message. */
  List<String> markers() {
    List<String> markers = new ArrayList<>();
    editor.diagnostics.forEach(
        (uri, found) ->
            found.forEach(
                marker ->
                    markers.add(
                        uri.substring(uri.lastIndexOf('/') + 1) + ": " + marker.getMessage())));
    return markers;
  }

  /** Waits for Eclipse's builders, which run when they see fit. */
  void await(String what, Callable<Boolean> isSo) throws Exception {
    Instant limit = Instant.now().plus(PATIENCE);
    while (!isSo.call() || Instant.now().isBefore(editor.lastHeard.plus(LULL))) {
      if (Instant.now().isAfter(limit) || !process.isAlive()) {
        throw new AssertionError(
            "Eclipse did not get to: "
                + what
                + "\n"
                + markers()
                + "\n"
                + Files.readString(home.resolve("data/.metadata/.log")));
      }
      Thread.sleep(250);
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
