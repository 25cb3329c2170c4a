package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.Listing;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a model on a server under its pinned name, and clears old pinned names away. */
public record Pins(Api api, ClientOptions options) {
  private static final int MOST_ATTEMPTS = 5;

  /**
   * A pinned name.
   *
   * @param model what the server makes of the spec, with what it inherits there
   */
  public record Pinned(String name, Effective model) {}

  /** A spec, ready to be deployed under its pinned name. */
  private record Plan(String name, Deployment deployment, String baseDigest) {}

  /** Makes sure that the server has the model. A parent of the project's own is pinned first. */
  public Pinned pin(String name, ModelSpec written, @Nullable Path folder) {
    if (!ModelNames.isModelName(name)) {
      throw new Failure(
          Characters.quoted(name)
              + " cannot name a model. Write a name such as support or team/support:v2.");
    }
    ModelSpec parent = Specs.parentOf(written).orElse(null);
    ModelSpec spec =
        parent == null
            ? written
            : Specs.madeFrom(
                pin(written.from(), parent, parent.directory().orElse(folder)).name, written);
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Plan plan = plan(name, spec, folder, parent != null);
      boolean wasCreated = plan.deployment.ensure();
      String baseDigest = plan.deployment.baseDigest();
      if (baseDigest.equals(plan.baseDigest)) {
        return new Pinned(plan.name, plan.deployment.effective());
      }
      // The server pulled the base, or its tag moved meanwhile, so this name is not the content's.
      if (wasCreated && !baseDigest.isEmpty()) {
        api.delete(plan.name).orEmpty();
      }
    }
    throw new Failure(
        "the base "
            + Characters.quoted(spec.from())
            + " kept changing on the server. Try again once it has settled.");
  }

  /** Returns the pinned name if the server has that very model. It writes nothing. */
  public Optional<Pinned> find(String name, ModelSpec written, @Nullable Path folder) {
    ModelSpec spec = written;
    ModelSpec parent = Specs.parentOf(written).orElse(null);
    if (parent != null) {
      Pinned base = find(written.from(), parent, parent.directory().orElse(folder)).orElse(null);
      if (base == null) {
        return Optional.empty();
      }
      spec = Specs.madeFrom(base.name, written);
    }
    Plan plan = plan(name, spec, folder, parent != null);
    return plan.deployment.diff().isEmpty()
        ? Optional.of(new Pinned(plan.name, plan.deployment.effective()))
        : Optional.empty();
  }

  private Plan plan(String name, ModelSpec spec, @Nullable Path folder, boolean hasParent) {
    LocalFiles local = new LocalFiles(spec, folder, options.memory());
    String baseDigest = local.hasWeights() ? "" : api.list().orThrow().digestOf(spec.from());
    String pinned = PinnedNames.of(name, spec, baseDigest, local.digests());
    ClientOptions own = hasParent ? options.withLockedBase(false) : options;
    return new Plan(pinned, new Deployment(api, own, pinned, spec, local), baseDigest);
  }

  /** Returns a model's pinned names, other than the newest and those that are loaded. */
  public List<String> prunable(String name, int keep) {
    if (keep < 0) {
      throw new IllegalArgumentException(
          "the number of pinned names to keep must be 0 or more, not " + keep);
    }
    List<Listing.Entry> pinned = new ArrayList<>(api.list().orThrow().byKey().values());
    pinned.removeIf(entry -> !PinnedNames.isOf(name, entry.name()));
    pinned.sort(Comparator.comparing(Listing.Entry::modified).reversed());
    Listing loaded = api.listLoaded().orThrow();
    List<String> old = new ArrayList<>();
    for (Listing.Entry entry : pinned.subList(Math.min(keep, pinned.size()), pinned.size())) {
      // A server lists a loaded model under the name that it was first asked for.
      if (!loaded.has(entry.name()) && !loaded.hasDigest(entry.digest())) {
        old.add(entry.name());
      }
    }
    return old;
  }

  /** Deletes what is {@link #prunable}, and returns the names that this call removed. */
  public List<String> prune(String name, int keep) {
    List<String> gone = new ArrayList<>();
    for (String old : prunable(name, keep)) {
      api.delete(old).orEmpty().ifPresent(deleted -> gone.add(old));
    }
    return gone;
  }
}
