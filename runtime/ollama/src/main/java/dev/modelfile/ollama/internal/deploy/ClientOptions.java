package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.internal.wire.Api;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** What a client does beside its requests. */
public record ClientOptions(
    Uploads uploads,
    Api.Statuses statuses,
    Consumer<Diagnostic> warnings,
    boolean needsLockedBase,
    Memory memory) {
  /** Follows an upload. */
  public interface Uploads {
    void progress(Path file, long sent, long total);
  }

  public static ClientOptions defaults(Map<String, String> environment) {
    return new ClientOptions(
        (file, sent, total) -> {},
        (status, completed, total) -> {},
        ClientOptions::log,
        false,
        Memory.of(environment));
  }

  private static void log(Diagnostic warning) {
    System.getLogger("dev.modelfile.ollama.OllamaClient")
        .log(System.Logger.Level.WARNING, warning::toString);
  }

  public ClientOptions withUploads(Uploads listener) {
    return new ClientOptions(listener, statuses, warnings, needsLockedBase, memory);
  }

  public ClientOptions withStatuses(Api.Statuses listener) {
    return new ClientOptions(uploads, listener, warnings, needsLockedBase, memory);
  }

  public ClientOptions withWarnings(Consumer<Diagnostic> listener) {
    return new ClientOptions(uploads, statuses, listener, needsLockedBase, memory);
  }

  public ClientOptions withLockedBase(boolean needed) {
    return new ClientOptions(uploads, statuses, warnings, needed, memory);
  }
}
