package dev.modelfile.runtime.internal.shared.project;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.shared.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each Modelfile its lock, its settings and its project's own models, for the compiler, the
 * command line and the editor alike. It reads each file once, so it serves one run.
 */
public final class Project {
  private final Options flags;
  private final @Nullable Path namedLock;
  private final Map<Path, Optional<byte[]>> contents = new HashMap<>();
  private final Map<Path, Places> places = new HashMap<>();
  private final Map<Path, Target> locks = new HashMap<>();
  private final Map<Path, Settings> settings = new HashMap<>();
  private final OwnModels ownModels = new OwnModels(this);

  /**
   * Starts a run.
   *
   * @param flags what the user chose for every file, which beats the settings
   * @param namedLock the lock for every file, or null for each one's nearest
   */
  public Project(Options flags, @Nullable Path namedLock) {
    this.flags = flags;
    this.namedLock = namedLock;
  }

  public Options flags() {
    return flags;
  }

  public OwnModels ownModels() {
    return ownModels;
  }

  /**
   * Has a file read as an editor or git holds it, and not from disk. With null, it counts as
   * absent.
   */
  public void overlay(Path file, byte @Nullable [] content) {
    contents.put(file, Optional.ofNullable(content));
  }

  /** Returns a reader for a Modelfile in a folder. The file is null for standard input. */
  public ModelfileReader readerFor(Path folder, @Nullable Path file, Inputs inputs) {
    return Specs.readerWith(optionsFor(flags, folder, placesOf(folder).folders(), file, inputs));
  }

  /**
   * Lays the project under the options that were chosen for one Modelfile.
   *
   * @param folder where the search for the project's own models starts, if anywhere
   * @param folders where its lock and settings may be, the first choice first
   * @throws UncheckedIOException if one of them cannot be read
   */
  public Options optionsFor(
      Options chosen,
      @Nullable Path folder,
      Collection<Path> folders,
      @Nullable Path file,
      Inputs inputs) {
    Path lock = namedLock != null ? namedLock : nearest(Lock.FILE_NAME, folders, inputs);
    Options options = chosen;
    if (lock != null) {
      inputs.files().add(lock);
      options = options.withTarget(options.target().withLockOf(lockIn(lock)));
    }
    Path self = file == null ? null : file.toAbsolutePath().normalize();
    return settingsIn(nearest(Settings.FILE_NAME, folders, inputs))
        .under(options)
        .withParents(new OwnModels.Near(ownModels, folder, self, inputs));
  }

  /** Returns the first of the folders' files of this name that exists. */
  public @Nullable Path nearest(String name, Collection<Path> folders, Inputs inputs) {
    for (Path folder : folders) {
      Path file = folder.resolve(name);
      inputs.files().add(file);
      if (contentOf(file) != null) {
        return file;
      }
    }
    return null;
  }

  private Target lockIn(Path file) {
    Target lock = locks.get(file);
    if (lock == null) {
      byte[] content = contentOf(file);
      try (InputStream in =
          content == null ? Files.newInputStream(file) : new ByteArrayInputStream(content)) {
        lock =
            Target.UNKNOWN.withLock(
                file.equals(namedLock) ? file.toString() : FileNames.shown(file), in);
      } catch (IOException e) {
        throw FileErrors.cannotRead(file, e);
      }
      locks.put(file, lock);
    }
    return lock;
  }

  /** Returns the mistakes in a file of settings. */
  public List<Diagnostic> checkSettings(Path file, byte[] content) {
    return Settings.read(file.toAbsolutePath(), content).findings();
  }

  /** Returns the settings that count in a folder. */
  public Settings settingsOf(Path folder) {
    return settingsIn(nearest(Settings.FILE_NAME, placesOf(folder).folders(), new Inputs()));
  }

  private Settings settingsIn(@Nullable Path file) {
    if (file != null && !settings.containsKey(file)) {
      settings.put(file, Settings.read(file, requireNonNull(contentOf(file))));
    }
    return file == null ? Settings.NONE : requireNonNull(settings.get(file));
  }

  /**
   * Whether the settings leave a file out of searches, by its own path or that of a folder above
   * it.
   */
  public boolean excludes(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    List<PathPattern> patterns = settingsOf(requireNonNull(absolute.getParent())).excluded();
    for (Path path = absolute; path != null; path = path.getParent()) {
      if (PathPattern.leaveOut(patterns, path, !path.equals(absolute))) {
        return true;
      }
    }
    return false;
  }

  public Places placesOf(Path folder) {
    Places known = places.get(folder);
    if (known == null) {
      known = new Places(folder);
      places.put(folder, known);
    }
    return known;
  }

  /**
   * Returns enough of a file to check it or refuse it, or null if there is no such file.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public byte @Nullable [] contentOf(Path file) {
    if (!contents.containsKey(file)) {
      contents.put(file, Optional.ofNullable(Files.isRegularFile(file) ? read(file) : null));
    }
    return requireNonNull(contents.get(file)).orElse(null);
  }

  /** Whether a file on disk is no longer what this run read. */
  public boolean hasChanged(Path file) {
    try {
      byte[] now = Files.isRegularFile(file) ? read(file) : null;
      return !contents.containsKey(file) || !Arrays.equals(now, contentOf(file));
    } catch (UncheckedIOException unreadable) {
      return contents.containsKey(file);
    }
  }

  /** Like {@link #contentOf}, for a file that is only looked through, and not worth keeping. */
  public byte[] peek(Path file) {
    try {
      return contents.containsKey(file)
          ? requireNonNull(contents.get(file)).orElse(new byte[0])
          : Files.isRegularFile(file) ? read(file) : new byte[0];
    } catch (UncheckedIOException unreadable) {
      return new byte[0];
    }
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(Limits.MODELFILE_BYTES + 1);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }
}
