package dev.modelfile.runtime.internal.shared.options;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.InvalidLock;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the server that a Modelfile is meant for, and of its bases.
 *
 * @param chosen the version that the user gave
 * @param damage why the lock could not be read
 * @param unlocked what a named base that the lock lacks draws
 * @param givenBase the base as a server has just described it, which comes before the lock's
 */
public record Target(
    @Nullable OllamaVersion chosen,
    @Nullable Lock lock,
    @Nullable InvalidLock damage,
    @Nullable Severity unlocked,
    @Nullable BaseModel givenBase) {
  public static final Target UNKNOWN = new Target(null, null, null, null, null);

  public Target withVersion(String version) {
    return new Target(OllamaVersion.of(version), lock, damage, unlocked, givenBase);
  }

  /** Reads a lock file. If it is damaged, each check reports that. */
  public Target withLock(String name, InputStream in) throws IOException {
    try {
      return new Target(chosen, LockReader.read(name, in), null, Severity.WARNING, givenBase);
    } catch (InvalidLock invalid) {
      return new Target(chosen, null, invalid, null, givenBase);
    }
  }

  /** Takes the lock that another target has read. */
  public Target withLockOf(Target other) {
    return new Target(chosen, other.lock, other.damage, other.unlocked, givenBase);
  }

  /** Reads the part of a lock that a generated class carries, which need not have another base. */
  public Target withLockText(String text) {
    try {
      return new Target(
          chosen, LockReader.read(Source.of(Lock.FILE_NAME, text)), null, null, givenBase);
    } catch (InvalidLock invalid) {
      return new Target(chosen, null, invalid, null, givenBase);
    }
  }

  /** Makes a named base that no lock has an error. */
  public Target requiringLock() {
    return new Target(chosen, lock, damage, damage == null ? Severity.ERROR : null, givenBase);
  }

  /** Whether the user or a lock says which version the server has. */
  public boolean namesVersion() {
    return chosen != null || (lock != null && lock.ollama() != null);
  }

  public Target withBase(@Nullable BaseModel base) {
    return new Target(chosen, lock, damage, unlocked, base);
  }

  /** Returns the lock's entry for what a FROM names. */
  public @Nullable Base locked(String from) {
    return lock == null || ModelNames.looksLikePath(from) ? null : lock.find(from);
  }

  /**
   * Returns the version that the user gave, else that of the server which described this base, else
   * the lock's newest, else the newest that we know.
   */
  public OllamaVersion versionFor(String from) {
    Base entry = locked(from);
    if (chosen != null || entry != null) {
      return chosen != null ? chosen : requireNonNull(entry).seenOn();
    }
    return lock == null || lock.ollama() == null ? OllamaVersion.NEWEST : lock.ollama();
  }
}
