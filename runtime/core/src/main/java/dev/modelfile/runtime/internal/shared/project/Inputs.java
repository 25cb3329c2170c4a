package dev.modelfile.runtime.internal.shared.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the check of a Modelfile relied on in its project, so that a build or an editor can tell
 * when to check again.
 *
 * @param files those that were read, or looked for
 * @param searches for each search for a model's source, the files that it found
 */
public record Inputs(Set<Path> files, Map<OwnModels.Search, List<Path>> searches) {
  public Inputs() {
    this(new HashSet<>(), new HashMap<>());
  }

  public void addAll(Inputs other) {
    files.addAll(other.files);
    searches.putAll(other.searches);
  }
}
