package dev.modelfile.ollama;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.bridge.Ollama;
import dev.modelfile.runtime.internal.bridge.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One spec, under one name, on one server: one call of {@code create}, {@code ensure} or {@code
 * diff}.
 */
final class Deployment {
  private final Api api;
  private final ClientOptions options;
  private final String name;
  private final ModelSpec spec;
  private final LocalFiles local;
  private final Receipts receipts;
  private final String version;
  private final Set<Diagnostic> reported = new HashSet<>();

  /** The server's base, and the spec as it stands on that base. */
  private record Judged(Optional<ServerModel> base, Report report) {}

  Deployment(Api api, ClientOptions options, String name, ModelSpec spec, @Nullable Path folder) {
    this.api = api;
    this.options = options;
    this.name = name;
    this.local = new LocalFiles(spec, folder, options.memory());
    this.spec = local.isEmpty() ? spec : spec.inFolder(requireNonNullElse(folder, Path.of("")));
    this.receipts = new Receipts(api, options.memory(), name);
    this.version = api.version();
  }

  List<Difference> diff() {
    return diff(judge(false));
  }

  boolean ensure() {
    // A model from before the server's upgrade may stay, though it could not be made now.
    if (api.digest(name).isEmpty()) {
      refuseWhatTheVersionLacks();
    }
    Judged judged = review();
    if (diff(judged).isEmpty()) {
      return false;
    }
    refuseWhatTheVersionLacks();
    send(judged);
    return true;
  }

  void create() {
    refuseWhatTheVersionLacks();
    send(review());
  }

  private void refuseWhatTheVersionLacks() {
    List<String> refusals = Ollama.refusals(version, spec);
    if (!refusals.isEmpty()) {
      throw api.http()
          .failure("is Ollama " + version + ", so nothing was sent: " + String.join(" ", refusals));
    }
  }

  private Judged judge(boolean withTokens) {
    Optional<ServerModel> base =
        local.hasWeights() ? Optional.empty() : api.showIfAble(spec.from(), withTokens);
    String target = Ollama.version(version);
    if (base.isEmpty()) {
      return new Judged(base, spec.checkAgainst(target));
    }
    String digest = spec.base().isPresent() ? api.digest(spec.from()) : "";
    return new Judged(base, spec.checkAgainst(target, base.get().toBase(digest)));
  }

  /** Checks the spec against this server, and reports the warnings that it has not yet. */
  private Judged review() {
    if (options.needsLockedBase() && !local.hasWeights()) {
      requireLockedBase();
    }
    Judged judged = judge(true);
    for (Diagnostic diagnostic : judged.report().diagnostics()) {
      if (diagnostic.severity() == Severity.WARNING && reported.add(diagnostic)) {
        options.warnings().accept(diagnostic);
      }
    }
    return judged;
  }

  private void requireLockedBase() {
    String base = Text.quoted(spec.from());
    String command = "'modelfile lock' or 'mvn modelfile:lock'";
    if (spec.base().isEmpty()) {
      throw OllamaException.lockMismatch("no lock has the base " + base + ". Run " + command + ".");
    }
    // A model in the cloud has no digest, in the lock or on the server.
    String locked = spec.base().get().digest().orElse("");
    String digest = api.digest(spec.from());
    if (!digest.equals(locked)) {
      throw OllamaException.lockMismatch(
          "the server's "
              + base
              + " is not the locked one: the lock has "
              + Digests.shorten(locked)
              + ", and the server "
              + (digest.isEmpty() ? "lacks it" : "has " + Digests.shorten(digest))
              + ". Put the locked model on the server, or run "
              + command
              + " to take the server's.");
    }
  }

  private List<Difference> diff(Judged judged) {
    Optional<ServerModel> model = api.show(name);
    if (model.isEmpty()) {
      return List.of(new Difference("model", name, null));
    }
    Drift drift = driftOf(model.get(), judged);
    return drift.differences().stream()
        .filter(
            difference ->
                receiptFor(difference, drift, model.get()).filter(receipts::has).isEmpty())
        .toList();
  }

  private Drift driftOf(ServerModel model, Judged judged) {
    Optional<ServerModel> base =
        judged.base().filter(unused -> !Drift.isSameName(name, spec.from()));
    return new Drift(judged.report().spec().orElse(spec), local, model, base);
  }

  /**
   * Returns the receipt that would show a difference to be the server's own doing, if it could be.
   */
  private Optional<String> receiptFor(Difference difference, Drift drift, ServerModel model) {
    if (local.blobs(difference.name()).isEmpty()) {
      return local.hasWeights() && !drift.isOwn(difference.name())
          ? Optional.of(Receipts.forAddedValue(local, difference))
          : Optional.empty();
    }
    List<String> stored = new ArrayList<>();
    LocalFiles.INSTRUCTIONS.forEach(instruction -> stored.addAll(model.digests(instruction)));
    if (model.digests(difference.name()).isEmpty()) {
      stored.add(api.digest(name));
    }
    return Optional.of(Receipts.forFiles(local, stored));
  }

  private void send(Judged judged) {
    for (Diagnostic diagnostic : judged.report().diagnostics()) {
      if (diagnostic.severity() == Severity.ERROR) {
        throw new OllamaException(
            "nothing was sent, since "
                + diagnostic.message()
                + ". "
                + diagnostic.fix()
                + " ["
                + diagnostic.code()
                + "]");
      }
    }
    for (Blob blob : local.all()) {
      if (!api.hasBlob(blob.digest())) {
        api.upload(blob, options.uploads());
      }
    }
    api.create(CreateJson.write(name, spec, local));
    if (!local.hasWeights() && judged.base().isEmpty()) {
      // Only now that the server has pulled the base can it be judged.
      review();
    }
    if (!local.isEmpty() || !spec.declaredCapabilities().isEmpty()) {
      Optional<ServerModel> model = api.showIfAble(name, false);
      model.ifPresent(created -> keepReceipts(created, judged));
      confirmCapabilities(model.map(ServerModel::capabilities).orElse(Set.of()));
    }
  }

  private void keepReceipts(ServerModel model, Judged judged) {
    Drift drift = driftOf(model, judged);
    Set<String> needed = new LinkedHashSet<>();
    drift
        .differences()
        .forEach(difference -> receiptFor(difference, drift, model).ifPresent(needed::add));
    receipts.keep(needed);
  }

  private void confirmCapabilities(Set<String> shown) {
    Set<String> lost = new TreeSet<>(spec.declaredCapabilities());
    lost.removeAll(shown);
    if (!lost.isEmpty()) {
      throw api.http()
          .failure(
              "created "
                  + Text.quoted(name)
                  + ", but does not show its CAPABILITY "
                  + String.join(", ", lost)
                  + ". Create this model with 'ollama create'.");
    }
  }
}
