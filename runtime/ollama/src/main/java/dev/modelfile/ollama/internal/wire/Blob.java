package dev.modelfile.ollama.internal.wire;

import java.nio.file.Path;

/**
 * A local file as the server knows it.
 *
 * @param name its path within the model
 */
public record Blob(Path file, String name, long size, String digest) {
  /** Two lines may reach one file by different paths. */
  public boolean isSameAs(Blob other) {
    return name.equals(other.name) && digest.equals(other.digest);
  }
}
