package dev.modelfile.lsp;

import dev.modelfile.FileCheck;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.lock.InvalidLock;
import dev.modelfile.runtime.internal.shared.lock.LockPlaces;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads an editor's text as the command line would read the saved file. */
final class Checker {
  private final ModelfileReader reader;
  private final @Nullable Path chosenLock;

  Checker(ModelfileReader reader, @Nullable Path chosenLock) {
    this.reader = reader;
    this.chosenLock = chosenLock;
  }

  Report check(Document document) {
    return check(document.text(), document);
  }

  /** Checks a text with the weights and the lock that are near a document. */
  Report check(String text, Document place) {
    ModelfileReader locked = lockOf(place).map(reader::lock).orElse(reader);
    return place
        .file()
        .map(file -> locked.checkText(text, file))
        .orElseGet(() -> locked.files(FileCheck.IGNORE).checkText(text));
  }

  /** Returns the names in the document's lock. A lock that cannot be read has none. */
  List<String> lockedBases(Document document) {
    Optional<Path> lock = lockOf(document);
    try {
      return lock.isEmpty() ? List.of() : List.copyOf(LockReader.read(lock.get()).bases().keySet());
    } catch (IOException | InvalidLock reportedAsADiagnostic) {
      return List.of();
    }
  }

  /** Returns a text that changes whenever the document's lock does, comes or goes. */
  String lockState(Document document) {
    Optional<Path> lock = lockOf(document);
    if (lock.isEmpty()) {
      return "";
    }
    try {
      BasicFileAttributes file = Files.readAttributes(lock.get(), BasicFileAttributes.class);
      return lock.get() + " " + file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
    } catch (IOException unreadable) {
      return lock.get().toString();
    }
  }

  private Optional<Path> lockOf(Document document) {
    return Optional.ofNullable(chosenLock)
        .or(() -> document.file().map(Path::getParent).flatMap(LockPlaces::nearest));
  }
}
