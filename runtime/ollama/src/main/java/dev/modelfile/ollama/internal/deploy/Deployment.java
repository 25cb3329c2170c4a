package dev.modelfile.ollama.internal.deploy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.Feature;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.model.VersionRules;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One spec, under one name, on one server: one call of {@code create}, {@code ensure} or {@code
 * diff}.
 */
public final class Deployment {
  private static final Pattern ROUTING_TAG = Pattern.compile("(?i).*:(local|cloud|[^:/]*-cloud)");

  private final Api api;
  private final ClientOptions options;
  private final String name;
  private final ModelSpec spec;
  private final LocalFiles local;
  private final Receipts receipts;
  private final OllamaVersion version;
  private final Set<Diagnostic> reported = new HashSet<>();
  private @Nullable Checked lastChecked;

  /**
   * The spec as it stands on the server's base.
   *
   * @param base null if it is made from files, or the server lacks it
   */
  private record Checked(
      @Nullable ServerModel base, ModelSpec spec, List<Diagnostic> diagnostics) {}

  public Deployment(Api api, ClientOptions options, String name, ModelSpec spec, LocalFiles local) {
    this.api = api;
    this.options = options;
    this.name = name;
    this.local = local;
    this.spec = local.isEmpty() ? spec : spec.inFolder(local.folder());
    this.receipts = new Receipts(api, options.memory(), name, local);
    this.version = api.version().orThrow();
  }

  public List<Drift.Change> diff() {
    List<Drift.Change> changes = diff(check(false), api.show(name, false).orEmpty().orElse(null));
    Deployment parent = ofParent();
    boolean isParentStale = changes.isEmpty() && parent != null && !parent.diff().isEmpty();
    return isParentStale
        ? List.of(new Drift.Change("from", spec.from() + " as its source has it", "another"))
        : changes;
  }

  /** Returns the deployment of the project's own model that FROM names, if it names one. */
  private @Nullable Deployment ofParent() {
    ModelSpec parent = Specs.parentOf(spec).orElse(null);
    if (parent == null || ModelNames.areSame(name, spec.from())) {
      return null;
    }
    return new Deployment(
        api,
        options,
        spec.from(),
        parent,
        new LocalFiles(parent, parent.directory().orElse(local.folder()), options.memory()));
  }

  /**
   * Creates a parent that the server lacks, and would try to pull. One that differs may be meant
   * to.
   */
  private void readyParent() {
    Deployment parent = ofParent();
    if (parent != null && api.show(spec.from(), false).orEmpty().isEmpty()) {
      parent.create();
    } else if (parent != null && !parent.diff().isEmpty()) {
      Specs.warnOfStaleParent(spec).forEach(this::warn);
    }
  }

  /** Returns whether it had to create the model. */
  public boolean ensure() {
    refuseAnUnreachableName();
    // A model from before the server's upgrade may stay, though it could not be made now.
    Answer<Listing> listing = api.list();
    if (!(listing instanceof Answer.Found<Listing> found && found.value().has(name))) {
      refuseWhatTheVersionLacks();
    }
    listing.orThrow();
    Checked checked = checkAndWarn();
    ServerModel model = api.show(name, false).orEmpty().orElse(null);
    if (model != null && diff(checked, model).isEmpty()) {
      warnOfWhatWasMade(checked, model);
      return false;
    }
    refuseWhatTheVersionLacks();
    send(checked);
    return true;
  }

  /** Returns true, as it always creates the model. */
  public boolean create() {
    refuseAnUnreachableName();
    refuseWhatTheVersionLacks();
    send(checkAndWarn());
    return true;
  }

  /** Returns the model on this server's base, once one of the calls above has run. */
  Effective effective() {
    return Specs.effectiveOf(requireNonNull(lastChecked).spec);
  }

  /** Asks for the digest that the base has now. It is empty if the server lists none. */
  String baseDigest() {
    return local.hasWeights() ? "" : api.list().orThrow().digestOf(spec.from());
  }

  private void refuseAnUnreachableName() {
    if (version.has(Feature.ROUTING_TAGS) && ROUTING_TAG.matcher(name).matches()) {
      throw new Failure(
          "nothing was sent, since no chat could reach "
              + Characters.quoted(name)
              + ": Ollama reads :local, :cloud and a tag that ends in -cloud as where to send a"
              + " request. Choose another tag.");
    }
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
    ServerModel base =
        local.hasWeights() ? null : api.show(spec.from(), withTokens).orEmpty().orElse(null);
    Report report;
    if (base == null) {
      report = spec.checkAgainst(version.toString());
    } else {
      String digest = spec.base().isPresent() ? api.list().orThrow().digestOf(spec.from()) : "";
      report = spec.checkAgainst(version.toString(), base.toBase(digest));
    }
    for (Diagnostic found : report.diagnostics()) {
      if (found.severity() == Severity.ERROR) {
        String problem = found.message() + " [" + found.code() + "]. " + found.fix();
        throw new Failure("nothing was sent, since " + problem);
      }
    }
    lastChecked = new Checked(base, report.spec().orElseThrow(), report.diagnostics());
    return lastChecked;
  }

  /** Checks the spec against this server, and reports the warnings that it has not yet. */
  private Checked checkAndWarn() {
    if (options.needsLockedBase() && !local.hasWeights()) {
      LockedBase.require(spec, api, version);
    }
    readyParent(); // A vocabulary is megabytes, and only a template or a stop can disagree with it.
    Checked checked = check(spec.template().isPresent() || spec.get(Parameter.STOP).isPresent());
    // Where the checks can only guess which template wins, the model that is made will tell.
    boolean isAGuess = Specs.effectiveOf(checked.spec).mayLoseToUnseenJinja();
    for (Diagnostic diagnostic : checked.diagnostics) {
      if (!(isAGuess && diagnostic.code().equals(Code.TEMPLATE_IGNORED.id()))) {
        warn(diagnostic);
      }
    }
    return checked;
  }

  private void warnOfWhatWasMade(Checked checked, ServerModel model) {
    Specs.checkCreated(checked.spec, model.promptSource(), model.capabilities())
        .forEach(this::warn);
  }

  private void warn(Diagnostic diagnostic) {
    if (diagnostic.severity() == Severity.WARNING && reported.add(diagnostic)) {
      options.warnings().accept(diagnostic);
    }
  }

  private List<Drift.Change> diff(Checked checked, @Nullable ServerModel model) {
    if (model == null) {
      return List.of(new Drift.Change("model", name, null));
    }
    List<Drift.Change> changes = receipts.unexplained(driftOf(model, checked), model);
    if (changes.isEmpty() && hasMlxBase(checked) && receipts.hasBaseMoved(spec.from())) {
      return List.of(new Drift.Change("from", spec.from(), "another base"));
    }
    return changes;
  }

  private boolean hasMlxBase(Checked checked) {
    ServerModel base = otherBase(checked);
    return base != null && base.hasMlxWeights();
  }

  /** A model that is its own base has nothing to be compared with. */
  private @Nullable ServerModel otherBase(Checked checked) {
    return ModelNames.areSame(name, spec.from()) ? null : checked.base;
  }

  private Drift driftOf(ServerModel model, Checked checked) {
    ServerModel base = otherBase(checked);
    Effective wanted = Specs.effectiveOf(checked.spec);
    if (!local.hasWeights()) {
      wanted = wanted.over(base == null ? null : base.describe("", version));
    }
    return new Drift(wanted, local, model, base);
  }

  private void send(Checked before) {
    if (before.base == null && PinnedNames.isPinned(spec.from())) {
      throw api.http()
          .failure(
              "lacks the base "
                  + Characters.quoted(spec.from())
                  + ", a pinned name, which no registry has. Pin that model again.",
              0);
    }
    for (Blob blob : local.all()) {
      if (api.findBlob(blob.digest()).orEmpty().isEmpty()) {
        api.upload(blob, sent -> options.uploads().progress(blob.file(), sent, blob.size()));
      }
    }
    ObjectNode request = CreateJson.write(name, spec, local::blobs);
    if (before.base != null) {
      // Only here does a server heed letter case, and it would pull a base that it has in another.
      request.put("from", api.list().orThrow().inItsOwnCase(spec.from()));
    }
    api.create(request, options.statuses());
    // A base that the server had to pull can be checked only now.
    Checked checked = local.hasWeights() || before.base != null ? before : checkAndWarn();
    if (hasMlxBase(checked)) {
      receipts.noteBase(spec.from());
    }
    ServerModel model = api.show(name, false).orEmpty().orElse(null);
    confirmDeclaredCapabilities(model == null ? Set.of() : model.capabilities());
    if (model != null) {
      receipts.explain(driftOf(model, checked), model);
      warnOfWhatWasMade(checked, model);
    }
  }

  private void confirmDeclaredCapabilities(Set<String> shown) {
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
