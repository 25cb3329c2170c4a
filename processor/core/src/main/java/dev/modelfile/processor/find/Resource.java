package dev.modelfile.processor.find;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile that was found and read.
 *
 * @param name its path from the root that it was found in
 * @param original the file that the user edits, if that is known
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Resource(String name, @Nullable Path original, byte[] content) {
  /** Names it for a diagnostic, so that an editor or terminal can open it. */
  public String shownName() {
    return original == null ? name : FileNames.shown(original);
  }
}
