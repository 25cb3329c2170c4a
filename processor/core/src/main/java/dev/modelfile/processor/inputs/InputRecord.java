package dev.modelfile.processor.inputs;

import dev.modelfile.runtime.internal.shared.project.Inputs;
import dev.modelfile.runtime.internal.shared.project.OwnModels;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that the processor read, looked for and scanned for one annotation, like the dependency file
 * of a C compiler. While none of it has changed, a new compile would give the same result.
 */
public final class InputRecord {
  /** The ending of a record's file name. */
  public static final String ENDING = ".inputs";

  /** What an entry is about. Its key is the kind, a space and a subject. */
  public enum Kind {
    /** A file's content, or that it was absent. */
    FILE,
    /** The names of the Modelfiles in a folder. */
    FOLDER,
    /** The files of the project that may give a model the name in a FROM. */
    NAME,
    /** The size and time of weights. */
    WEIGHTS,
    /** The content of a resource on the class path or source path, or that it was absent. */
    CLASS_PATH,
    /** The build's copy of a resource: the original's content, and then its own. */
    COPY,
    /** A generated source file. */
    GENERATED,
    /** The Java file with the annotation, as a path from its source root. */
    SOURCE,
    /** There were errors. Eclipse writes class files even so. */
    FAILED
  }

  /** Finds a resource on a class path. */
  public interface ClassPath {
    Optional<byte[]> read(String name) throws IOException;
  }

  private final Map<String, String> entries;
  private final boolean isKept;

  private InputRecord(Map<String, String> entries, boolean isKept) {
    this.entries = entries;
    this.isKept = isKept;
  }

  /** Starts a record. One that is not kept hashes nothing. */
  public static InputRecord start(boolean isKept) {
    return new InputRecord(new HashMap<>(), isKept);
  }

  public boolean isKept() {
    return isKept;
  }

  public static InputRecord read(Path file) throws IOException {
    return new InputRecord(PropertiesFile.read(file), true);
  }

  public void write(Path file) throws IOException {
    PropertiesFile.write(file, entries);
  }

  /** Reads a file, and records what was there. */
  public Optional<byte[]> readFile(Path file) throws IOException {
    Optional<byte[]> content = Disk.read(file);
    if (isKept) {
      add(Kind.FILE, file.toString(), Disk.fingerprint(content));
    }
    return content;
  }

  /** Scans a folder, and records what was there. */
  public List<String> scan(Path folder) throws IOException {
    List<String> names = Disk.modelfilesIn(folder);
    add(Kind.FOLDER, folder.toString(), names.toString());
    return names;
  }

  public void addWeights(Path weights) throws IOException {
    if (isKept) {
      add(Kind.WEIGHTS, weights.toString(), Disk.stamp(weights));
    }
  }

  public void addFromClassPath(String name, Optional<byte[]> content) {
    if (isKept) {
      add(Kind.CLASS_PATH, name, Disk.fingerprint(content));
    }
  }

  public void addCopy(Path copy, byte[] original, byte[] content) {
    if (isKept) {
      String digests =
          Disk.fingerprint(Optional.of(original)) + " " + Disk.fingerprint(Optional.of(content));
      add(Kind.COPY, copy.toString(), digests);
    }
  }

  public void add(Kind kind, String subject, String fingerprint) {
    entries.put(kind + " " + subject, fingerprint);
  }

  /** Returns the files and the searches, for a model that is built on this one. */
  public Inputs projectInputs(Project project) {
    Inputs inputs = new Inputs();
    all(Kind.FILE).keySet().forEach(file -> inputs.files().add(Path.of(file)));
    for (String text : all(Kind.NAME).keySet()) {
      inputs
          .searches()
          .put(OwnModels.Search.of(text), project.ownModels().run(OwnModels.Search.of(text)));
    }
    return inputs;
  }

  /** Returns the fingerprints of one kind, by their subjects. */
  public Map<String, String> all(Kind kind) {
    String prefix = kind + " ";
    Map<String, String> found = new TreeMap<>();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      if (entry.getKey().startsWith(prefix)) {
        found.put(entry.getKey().substring(prefix.length()), entry.getValue());
      }
    }
    return found;
  }

  /**
   * Returns the first input that is no longer as it was.
   *
   * @param classPath null to leave the class path out
   * @param project keeps what its searches find, for the next record
   */
  public Optional<String> firstChange(@Nullable ClassPath classPath, Project project)
      throws IOException {
    if (all(Kind.SOURCE).isEmpty()) {
      return Optional.of("the record of the last compile");
    }
    for (Kind kind : Kind.values()) {
      for (Map.Entry<String, String> input : all(kind).entrySet()) {
        String subject = input.getKey();
        String now =
            switch (kind) {
              case FILE -> Disk.fingerprint(Path.of(subject));
              case FOLDER -> Disk.modelfilesIn(Path.of(subject)).toString();
              case NAME -> project.ownModels().run(OwnModels.Search.of(subject)).toString();
              case WEIGHTS -> Disk.stamp(Path.of(subject));
              case CLASS_PATH ->
                  classPath == null ? input.getValue() : Disk.fingerprint(classPath.read(subject));
              case COPY, GENERATED, SOURCE, FAILED -> input.getValue();
            };
        if (!now.equals(input.getValue())) {
          return Optional.of(subject);
        }
      }
    }
    return Optional.empty();
  }
}
