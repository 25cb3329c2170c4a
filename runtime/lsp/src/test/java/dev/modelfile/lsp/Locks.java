package dev.modelfile.lsp;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Writes a lock with one base. */
final class Locks {
  private Locks() {}

  static void write(Path folder, int contextLength) throws IOException {
    BaseModel base =
        BaseModel.builder("base:7b")
            .digest("0".repeat(64))
            .contextLength(contextLength)
            .template("{{ .System }} {{ .Prompt }}")
            .system("Inherited system prompt")
            .parameter("temperature", 0.25)
            .parameter("stop", List.of("`END`"))
            .build();
    replace(folder, LockWriter.write(List.of(Base.of(base, OllamaVersion.of("0.24.0")))));
  }

  /** Writes in one step, so that the server never sees half a lock. */
  static void replace(Path folder, String text) throws IOException {
    Path next = Files.writeString(folder.resolve("next"), text);
    Files.move(next, folder.resolve("ollama.lock"), StandardCopyOption.ATOMIC_MOVE);
  }
}
