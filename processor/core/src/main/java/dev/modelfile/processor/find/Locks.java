package dev.modelfile.processor.find;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.options.Target;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the lock for each Modelfile of a compile, and reads each lock once. */
public final class Locks {
  private final SearchPath searchPath;
  private final Target unlocked;

  /** By the folder that the search started in. */
  private final Map<Optional<Path>, Search> searches = new HashMap<>();

  /**
   * The outcome of one search.
   *
   * @param seen the fingerprint of each place that was tried
   */
  private record Search(Map<Path, String> seen, Target target) {}

  /**
   * Starts a compile.
   *
   * @param unlocked the version of Ollama that the build asks for
   */
  public Locks(SearchPath searchPath, Target unlocked) {
    this.searchPath = searchPath;
    this.unlocked = unlocked;
  }

  /** Returns what to judge a Modelfile in this folder against, and records where it looked. */
  public Target targetFor(@Nullable Path folder, Resources resources) throws IOException {
    Search search = searches.get(Optional.ofNullable(folder));
    if (search == null) {
      search = search(folder, resources);
      searches.put(Optional.ofNullable(folder), search);
    }
    for (Map.Entry<Path, String> place : search.seen().entrySet()) {
      resources.inputs().add(InputRecord.Kind.FILE, place.getKey().toString(), place.getValue());
    }
    return search.target();
  }

  private Search search(@Nullable Path folder, Resources resources) throws IOException {
    Map<Path, String> seen = new HashMap<>();
    for (Path place : searchPath.lockPlaces(folder)) {
      Optional<byte[]> content = Disk.read(place);
      seen.put(place, Disk.fingerprint(content));
      if (content.isPresent()) {
        return new Search(
            seen,
            unlocked.withLock(FileNames.shown(place), new ByteArrayInputStream(content.get())));
      }
    }
    // With no build tool, the class path is the resource root. A library's jar has its own lock.
    Resource lock =
        searchPath.module().isPresent()
            ? null
            : resources.find("/" + Lock.FILE_NAME, "").orElse(null);
    if (lock == null || lock.original() == null) {
      return new Search(seen, unlocked);
    }
    return new Search(
        seen, unlocked.withLock(lock.shownName(), new ByteArrayInputStream(lock.content())));
  }
}
