package dev.modelfile.ollama;

import dev.modelfile.Chat;
import dev.modelfile.ollama.internal.deploy.LocalFiles;
import dev.modelfile.ollama.internal.deploy.Memory;
import dev.modelfile.ollama.internal.wire.ChatJson;
import dev.modelfile.ollama.internal.wire.CreateJson;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.runtime.ModelSpec;

/**
 * Reads and writes the bodies of Ollama's requests.
 *
 * <pre>{@code
 * Chat chat = OllamaJson.chat(Files.readString(Path.of("chat.json")));
 * String body = OllamaJson.createRequest("support", spec);
 * }</pre>
 */
public final class OllamaJson {

  private OllamaJson() {}

  /**
   * Reads the body of {@code /api/chat}, or of {@code /api/generate} with its prompt, suffix,
   * {@code raw} and template.
   *
   * @throws IllegalArgumentException naming the member at fault
   */
  public static Chat chat(String json) {
    return ChatJson.read(json);
  }

  /**
   * Writes the body of {@code /api/create}. Local weights are hashed, and named by their digests.
   *
   * @throws OllamaException if a local file is missing or is not weights
   */
  public static String createRequest(String name, ModelSpec spec) {
    return OllamaException.translating(
        () -> {
          LocalFiles local =
              new LocalFiles(spec, spec.directory().orElse(null), Memory.of(System.getenv()));
          return Json.write(CreateJson.write(name, spec, local::blobs));
        });
  }
}
