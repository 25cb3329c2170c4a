package dev.modelfile.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.FileCheck;
import dev.modelfile.processor.tools.Projects;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads an editor's text as the command line would read the saved file. Only the worker uses it.
 */
final class Checker {
  private final Options flags;
  private final @Nullable Path chosenLock;

  /** The documents that are files, which count in place of what is saved. */
  private final Map<Path, String> open = new HashMap<>();

  /**
   * It is kept from key to key, since finding a project's own models takes a search of its folders.
   */
  private Project project;

  private Inputs used = new Inputs();

  Checker(ModelfileReader reader, @Nullable Path chosenLock) {
    this.flags = Specs.optionsOf(reader);
    this.chosenLock = chosenLock;
    this.project = Projects.withAnnotations(flags, chosenLock);
  }

  Report check(Document document) {
    return check(document.text(), document);
  }

  /** Checks a text with the weights, the lock and the settings that are near a document. */
  Report check(String text, Document place) {
    ModelfileReader reader = Specs.readerWith(optionsOf(place));
    return place
        .file()
        .map(file -> reader.checkText(text, file))
        .orElseGet(() -> reader.files(FileCheck.IGNORE).checkText(text));
  }

  /** Returns a document's text with every safe fix made. */
  String fixed(Document document) {
    ModelfileReader reader = Specs.readerWith(optionsOf(document));
    Path file = document.file().orElse(null);
    return new String(
        Fixes.apply(
                document.text().getBytes(UTF_8),
                false,
                file == null ? reader.files(FileCheck.IGNORE) : reader,
                file)
            .bytes(),
        UTF_8);
  }

  private Options optionsOf(Document document) {
    Path file = document.file().orElse(null);
    Path folder = file == null ? null : file.getParent();
    return project.optionsFor(
        flags, folder, folder == null ? List.of() : project.placesOf(folder).folders(), file, used);
  }

  /** Returns the names in the document's lock. A lock that cannot be read has none. */
  List<String> lockedBases(Document document) {
    try {
      Lock lock = optionsOf(document).target().lock();
      return lock == null ? List.of() : List.copyOf(lock.entries().keySet());
    } catch (UncheckedIOException reportedAsADiagnostic) {
      return List.of();
    }
  }

  /** Takes a document's new text, and returns whether that may change the findings in others. */
  boolean take(Document document) {
    Path file = document.file().map(Path::normalize).orElse(null);
    if (file == null) {
      return false;
    }
    String before = open.put(file, document.text());
    project.overlay(file, document.text().getBytes(UTF_8));
    return !document.text().equals(before)
        && (used.files().contains(file)
            || !Objects.equals(nameIn(before), nameIn(document.text())));
  }

  /** Goes back to what is saved, and returns whether that may change the findings in others. */
  boolean drop(Document document) {
    return nameIn(document.file().map(Path::normalize).map(open::remove).orElse(null)) != null;
  }

  private static @Nullable String nameIn(@Nullable String text) {
    return text == null || !text.toLowerCase(Locale.ROOT).contains("modelfile:")
        ? null
        : AnnotationCheck.nameIn(text);
  }

  /** Whether a file that a check relied on has changed, come or gone. */
  boolean isStale() {
    return used.files().stream()
        .anyMatch(file -> !open.containsKey(file) && project.hasChanged(file));
  }

  /** Forgets what was read from disk. */
  void startOver() {
    project = Projects.withAnnotations(flags, chosenLock);
    open.forEach((file, text) -> project.overlay(file, text.getBytes(UTF_8)));
    used = new Inputs();
  }
}
