package dev.modelfile.runtime.internal.shared.options;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.InvalidLock;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the server that a Modelfile is meant for, and of its bases.
 *
 * @param chosen the version that the user gave
 * @param damage why the lock could not be read
 * @param locksEveryBase false for the part of a lock that a generated class carries
 * @param givenBase the base as a server has just described it, which comes before the lock's
 */
public record Target(
    @Nullable OllamaVersion chosen,
    @Nullable Lock lock,
    @Nullable InvalidLock damage,
    boolean locksEveryBase,
    @Nullable BaseModel givenBase) {
  public static final Target UNKNOWN = new Target(null, null, null, false, null);

  public Target withVersion(String version) {
    return new Target(OllamaVersion.of(version), lock, damage, locksEveryBase, givenBase);
  }

  /** Reads a lock file. If it is damaged, each check reports that. */
  public Target withLock(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return withLock(file.toString(), in);
    }
  }

  /** Like {@link #withLock(Path)}, from a stream. */
  public Target withLock(String name, InputStream in) throws IOException {
    try {
      return new Target(chosen, LockReader.read(name, in), null, true, givenBase);
    } catch (InvalidLock invalid) {
      return new Target(chosen, null, invalid, true, givenBase);
    }
  }

  /** Reads the part of a lock that a generated class carries. */
  public Target withLockText(String text) {
    try {
      return new Target(
          chosen, LockReader.read(Source.of(Lock.FILE_NAME, text)), null, false, givenBase);
    } catch (InvalidLock invalid) {
      return new Target(chosen, null, invalid, false, givenBase);
    }
  }

  public Target withBase(@Nullable BaseModel base) {
    return new Target(chosen, lock, damage, locksEveryBase, base);
  }

  /** Returns the version that the user gave, else the lock's, else the newest that we know. */
  public OllamaVersion version() {
    return chosen != null ? chosen : lock != null ? lock.ollama() : OllamaVersion.NEWEST;
  }

  /** Returns the version of the server that described the base. */
  public OllamaVersion baseSeenOn() {
    return givenBase == null && lock != null ? lock.ollama() : version();
  }

  /** Returns what is known of the model that a FROM names, without opening any weights. */
  public @Nullable BaseModel baseNamed(String from) {
    if (givenBase != null) {
      return givenBase;
    }
    return lock == null || ModelNames.looksLikePath(from) ? null : lock.find(from);
  }
}
