package dev.modelfile.test;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * A model on the server.
 *
 * @param layers the digests of its files, by {@code from}, {@code adapter} and {@code draft}
 * @param parent the name that it was made from, or empty text
 */
record StoredModel(
    String name,
    ModelSpec spec,
    String digest,
    Map<String, Set<String>> layers,
    String parent,
    Instant modified) {
  StoredModel {
    if (!ModelNames.isName(name)) {
      throw new Refused(400, "invalid model name");
    }
    name = ModelNames.inFull(name);
  }

  Effective effective() {
    return Specs.effectiveOf(spec);
  }

  StoredModel copy(String newName) {
    return new StoredModel(newName, spec, digest, layers, parent, Instant.now());
  }
}
