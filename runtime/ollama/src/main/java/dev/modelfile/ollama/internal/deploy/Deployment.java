package dev.modelfile.ollama.internal.deploy;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Diagnostic;
import dev.modelfile.Parameter;
import dev.modelfile.Severity;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.wire.Answer;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.Blob;
import dev.modelfile.ollama.internal.wire.CreateJson;
import dev.modelfile.ollama.internal.wire.Listing;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.model.VersionRules;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One spec, under one name, on one server: one call of {@code create}, {@code ensure} or {@code
 * diff}.
 */
public final class Deployment {
  private final Api api;
  private final ClientOptions options;
  private final String name;
  private final ModelSpec spec;
  private final LocalFiles local;
  private final Receipts receipts;
  private final OllamaVersion version;
  private final Set<Diagnostic> reported = new HashSet<>();

  /** The server's base, and the spec as it stands on that base. */
  private record Checked(Optional<ServerModel> base, ModelSpec spec, List<Diagnostic> diagnostics) {
    static Checked of(Optional<ServerModel> base, Report report) {
      for (Diagnostic found : report.diagnostics()) {
        if (found.severity() == Severity.ERROR) {
          String problem = found.message() + " [" + found.code() + "]. " + found.fix();
          throw new Failure("nothing was sent, since " + problem);
        }
      }
      return new Checked(base, report.spec().orElseThrow(), report.diagnostics());
    }
  }

  public Deployment(
      Api api, ClientOptions options, String name, ModelSpec spec, @Nullable Path folder) {
    this.api = api;
    this.options = options;
    this.name = name;
    this.local = new LocalFiles(spec, folder, options.memory());
    this.spec = local.isEmpty() ? spec : spec.inFolder(requireNonNullElse(folder, Path.of("")));
    this.receipts = new Receipts(api, options.memory(), name, local);
    this.version = api.version().orThrow();
  }

  public List<Drift.Change> diff() {
    return diff(check(false));
  }

  public boolean ensure() {
    // A model from before the server's upgrade may stay, though it could not be made now.
    Answer<Listing> listing = api.list();
    if (!(listing instanceof Answer.Found<Listing> found && found.value().has(name))) {
      refuseWhatTheVersionLacks();
    }
    listing.orThrow();
    Checked checked = checkAndWarn();
    if (diff(checked).isEmpty()) {
      return false;
    }
    refuseWhatTheVersionLacks();
    send(checked);
    return true;
  }

  public boolean create() {
    refuseWhatTheVersionLacks();
    send(checkAndWarn());
    return true;
  }

  private void refuseWhatTheVersionLacks() {
    List<String> refusals = new ArrayList<>();
    for (VersionRules.Refusal refusal : VersionRules.refusals(spec.toMap(), version)) {
      refusals.add(refusal.problem() + ". " + refusal.fix());
    }
    if (!refusals.isEmpty()) {
      throw api.http()
          .failure(
              "is Ollama " + version + ", so nothing was sent: " + String.join(" ", refusals), 0);
    }
  }

  private Checked check(boolean withTokens) {
    Optional<ServerModel> base =
        local.hasWeights() ? Optional.empty() : api.show(spec.from(), withTokens).orEmpty();
    String target = version.toString();
    if (base.isEmpty()) {
      return Checked.of(base, spec.checkAgainst(target));
    }
    String digest = spec.base().isPresent() ? api.list().orThrow().digestOf(spec.from()) : "";
    return Checked.of(base, spec.checkAgainst(target, base.get().toBase(digest)));
  }

  /** Checks the spec against this server, and reports the warnings that it has not yet. */
  private Checked checkAndWarn() {
    if (options.needsLockedBase() && !local.hasWeights()) {
      requireLockedBase();
    }
    // A vocabulary is megabytes, and only a template or a stop can disagree with it.
    Checked checked = check(spec.template().isPresent() || spec.get(Parameter.STOP).isPresent());
    for (Diagnostic diagnostic : checked.diagnostics()) {
      if (diagnostic.severity() == Severity.WARNING && reported.add(diagnostic)) {
        options.warnings().accept(diagnostic);
      }
    }
    return checked;
  }

  private void requireLockedBase() {
    String base = Characters.quoted(spec.from());
    String command = "'modelfile lock' or 'mvn modelfile:lock'";
    if (spec.base().isEmpty()) {
      throw Failure.lockMismatch("no lock has the base " + base + ". Run " + command + ".");
    }
    // A model in the cloud has no digest, in the lock or on the server.
    String locked = spec.base().get().digest().orElse("");
    String digest = api.list().orThrow().digestOf(spec.from());
    if (!digest.equals(locked)) {
      throw Failure.lockMismatch(
          "the server's "
              + base
              + " is not the locked one: the lock has "
              + Lock.shortDigest(locked)
              + ", and the server "
              + (digest.isEmpty() ? "lacks it" : "has " + Lock.shortDigest(digest))
              + ". Put the locked model on the server, or run "
              + command
              + " to take the server's.");
    }
  }

  private List<Drift.Change> diff(Checked checked) {
    Optional<ServerModel> model = api.show(name, false).orEmpty();
    if (model.isEmpty()) {
      return List.of(new Drift.Change("model", name, null));
    }
    List<Drift.Change> differences =
        receipts.unexplained(driftOf(model.get(), checked), model.get());
    if (differences.isEmpty() && hasMlxBase(checked) && receipts.hasBaseMoved(spec.from())) {
      return List.of(new Drift.Change("from", spec.from(), "another base"));
    }
    return differences;
  }

  private boolean hasMlxBase(Checked checked) {
    return otherBase(checked).filter(ServerModel::hasMlxWeights).isPresent();
  }

  /** A model that is its own base has nothing to be compared with. */
  private Optional<ServerModel> otherBase(Checked checked) {
    return checked.base().filter(unused -> !ModelNames.areSame(name, spec.from()));
  }

  private Drift driftOf(ServerModel model, Checked checked) {
    ServerModel base = otherBase(checked).orElse(null);
    Effective wanted = Specs.effectiveOf(checked.spec());
    if (!local.hasWeights()) {
      wanted = wanted.over(base == null ? null : base.describe("", version));
    }
    return new Drift(wanted, local, model, base);
  }

  private void send(Checked before) {
    for (Blob blob : local.all()) {
      if (api.findBlob(blob.digest()).orEmpty().isEmpty()) {
        api.upload(blob, sent -> options.uploads().progress(blob.file(), sent, blob.size()));
      }
    }
    api.create(CreateJson.write(name, spec, local::blobs), options.statuses());
    // A base that the server had to pull can be checked only now.
    Checked checked = local.hasWeights() || before.base().isPresent() ? before : checkAndWarn();
    if (hasMlxBase(checked)) {
      receipts.noteBase(spec.from());
    }
    if (!local.isEmpty() || !spec.declaredCapabilities().isEmpty()) {
      Optional<ServerModel> model = api.show(name, false).orEmpty();
      model.ifPresent(created -> receipts.explain(driftOf(created, checked), created));
      confirmCapabilities(model.map(ServerModel::capabilities).orElse(Set.of()));
    }
  }

  private void confirmCapabilities(Set<String> shown) {
    Set<String> lost = new TreeSet<>(spec.declaredCapabilities());
    lost.removeAll(shown);
    if (!lost.isEmpty()) {
      throw api.http()
          .failure(
              "created "
                  + Characters.quoted(name)
                  + ", but does not show its CAPABILITY "
                  + String.join(", ", lost)
                  + ". Create this model with 'ollama create'.",
              0);
    }
  }
}
