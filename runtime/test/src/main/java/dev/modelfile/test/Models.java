package dev.modelfile.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The models and blobs that the server has. */
final class Models {
  private final Map<String, StoredModel> byKey = new ConcurrentSkipListMap<>();
  private final Set<String> blobs = ConcurrentHashMap.newKeySet();
  private final Path lockFile;
  private final String version;

  private Models(Path lockFile, Lock lock) {
    this.lockFile = lockFile;
    this.version = requireNonNullElse(lock.ollama(), OllamaVersion.NEWEST).toString();
    lock.entries().forEach((name, base) -> put(locked(name, base)));
  }

  static Models lockedIn(Path file) {
    try {
      return new Models(file, LockReader.read(file));
    } catch (NoSuchFileException e) {
      throw new UncheckedIOException(
          "There is no lock at "
              + file.toAbsolutePath()
              + ". Run 'modelfile lock' where Ollama has the bases, and commit the file.",
          e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private static StoredModel locked(String name, Base base) {
    ModelSpec spec = Specs.onBase(Modelfiles.builder().from(name).build(), base);
    String digest = base.facts().digest().orElse("");
    Set<String> weights = Set.of("sha256:" + Sha256.hex(digest.getBytes(UTF_8)));
    boolean isRemote = base.facts().format().orElse("").equals("remote");
    return new StoredModel(
        name, spec, digest, isRemote ? Map.of() : Map.of("from", weights), "", Instant.now());
  }

  String version() {
    return version;
  }

  Collection<StoredModel> all() {
    return byKey.values();
  }

  StoredModel get(String name) {
    StoredModel model = byKey.get(ModelNames.key(name));
    if (model == null) {
      throw new Refused(404, "model '" + name + "' not found");
    }
    return model;
  }

  /**
   * Returns the base for a new model. Ollama would try to pull one that is in another letter case.
   */
  StoredModel base(String name) {
    StoredModel base = byKey.get(ModelNames.key(name));
    if (base == null || !base.name().equals(ModelNames.inFull(name))) {
      throw new Refused(
          404,
          "FakeOllama pulls nothing, and has no base '"
              + name
              + "'. It has "
              + byKey.keySet()
              + ". Run 'modelfile lock' to add the base to "
              + lockFile
              + ".");
    }
    return base;
  }

  void put(StoredModel model) {
    byKey.put(ModelNames.key(model.name()), model);
  }

  void delete(String name) {
    byKey.remove(ModelNames.key(get(name).name()));
  }

  boolean hasBlob(String digest) {
    return blobs.contains(digest);
  }

  void addBlob(String digest) {
    blobs.add(digest);
  }
}
