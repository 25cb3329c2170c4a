package dev.modelfile.ollama;

import dev.modelfile.Diagnostic;
import java.util.Map;
import java.util.function.Consumer;

/** What a client does beside its requests. */
record ClientOptions(
    UploadListener uploads, Consumer<Diagnostic> warnings, boolean needsLockedBase, Memory memory) {
  static ClientOptions defaults(Map<String, String> environment) {
    return new ClientOptions(
        (file, sent, total) -> {}, ClientOptions::log, false, Memory.of(environment));
  }

  private static void log(Diagnostic warning) {
    System.getLogger(OllamaClient.class.getName())
        .log(System.Logger.Level.WARNING, warning::toString);
  }

  ClientOptions withUploads(UploadListener listener) {
    return new ClientOptions(listener, warnings, needsLockedBase, memory);
  }

  ClientOptions withWarnings(Consumer<Diagnostic> listener) {
    return new ClientOptions(uploads, listener, needsLockedBase, memory);
  }

  ClientOptions withLockedBase(boolean needed) {
    return new ClientOptions(uploads, warnings, needed, memory);
  }
}
