package dev.modelfile.ollama;

import java.nio.file.Path;

/** Follows the upload of local weights. It is called on the thread that asked for the upload. */
@FunctionalInterface
public interface UploadListener {
  /** Called a few times a second for each file, and last with {@code sent == total}. */
  void progress(Path file, long sent, long total);
}
