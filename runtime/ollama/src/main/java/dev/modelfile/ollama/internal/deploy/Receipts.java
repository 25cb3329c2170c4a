package dev.modelfile.ollama.internal.deploy;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Proof of what a server made a model from, which the server itself does not keep. A receipt is a
 * text that is stored there as a blob after {@code create}; finding its digest later shows that it
 * was once true. A server prunes such blobs when it starts, so the last ones are remembered here
 * too.
 */
final class Receipts {
  private final Api api;
  private final Memory memory;
  private final String name;
  private final LocalFiles local;

  Receipts(Api api, Memory memory, String name, LocalFiles local) {
    this.api = api;
    this.memory = memory;
    this.name = name;
    this.local = local;
  }

  /** Returns the differences that no receipt shows to be the server's own doing. */
  List<Drift.Change> unexplained(Drift drift, ServerModel model) {
    return drift.differences().stream()
        .filter(difference -> explanation(difference, drift, model).filter(this::has).isEmpty())
        .toList();
  }

  /** Takes a model that was created this moment, and stores why it differs. */
  void explain(Drift drift, ServerModel model) {
    Set<String> receipts = new LinkedHashSet<>();
    for (Drift.Change difference : drift.differences()) {
      explanation(difference, drift, model).ifPresent(receipts::add);
    }
    keep(receipts);
  }

  private Optional<String> explanation(Drift.Change difference, Drift drift, ServerModel model) {
    List<String> lines = new ArrayList<>();
    local.all().forEach(blob -> lines.add(blob.digest()));
    if (!local.blobs(difference.name()).isEmpty()) {
      // "These files became those layers." Servers hold this text from 0.1.0, so it must not
      // change.
      ServerModel.LAYERS.forEach(instruction -> lines.addAll(model.digests(instruction)));
      if (model.digests(difference.name()).isEmpty()) {
        lines.add(api.list().orThrow().digestOf(name));
      }
    } else if (local.hasWeights() && !drift.isOwn(difference.name())) {
      // "Given these files and no line for it, the server chose this value."
      lines.addAll(
          List.of("added " + difference.name(), requireNonNullElse(difference.actual(), "")));
    } else {
      return Optional.empty();
    }
    return Optional.of(String.join("\n", lines));
  }

  /**
   * Notes the base of a model that was created this moment. MLX weights show nothing else to know
   * it by.
   */
  void noteBase(String base) {
    keep(Set.of(noted(), noted() + " " + api.list().orThrow().digestOf(base)));
  }

  /** Whether the model's base was noted, and is not what has this name now. */
  boolean hasBaseMoved(String base) {
    String noted = noted();
    return has(noted) && !has(noted + " " + api.list().orThrow().digestOf(base));
  }

  private String noted() {
    return "base of " + api.list().orThrow().digestOf(name) + ":";
  }

  private boolean has(String receipt) {
    String digest = Digests.of(receipt);
    return memory.recall(subject()).contains(digest) || api.findBlob(digest).orEmpty().isPresent();
  }

  private void keep(Set<String> receipts) {
    if (!receipts.isEmpty()) {
      memory.remember(subject(), receipts.stream().map(Digests::of).toList());
      receipts.forEach(receipt -> api.uploadReceipt(Digests.of(receipt), receipt));
    }
  }

  private String subject() {
    return "receipts of " + ModelNames.key(name) + " at " + api.http().server();
  }
}
