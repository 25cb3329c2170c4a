package dev.modelfile.ollama;

import dev.modelfile.BaseModel;
import dev.modelfile.Origin;
import dev.modelfile.runtime.EffectiveModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Compares a server's model with the effective model of a spec. So what is inherited is no drift,
 * and a deleted line is.
 */
final class Drift {
  private static final String FROM = "from";
  private static final String LICENSE = "license";
  private static final String CAPABILITY = "capability";

  /** What a server may attach to weights whose Jinja template it recognises. */
  private static final List<String> RECOGNISED = List.of("template", "stop");

  private final ModelSpec spec;
  private final EffectiveModel effective;
  private final LocalFiles local;
  private final ServerModel model;
  private final Map<String, String> actual;
  private final Map<String, String> expected;

  /** Takes a spec that has been given the server's version and base. */
  Drift(ModelSpec spec, LocalFiles local, ServerModel model, Optional<ServerModel> base) {
    this.spec = spec;
    this.effective = spec.effective();
    this.local = local;
    this.model = model;
    this.actual = ValueText.spell(model.values());
    this.expected = ValueText.spell(effective.values());
    expected.keySet().removeAll(LocalFiles.INSTRUCTIONS);
    putFiles(actual, model);
    expectCapabilities(base);
    if (local.hasWeights()) {
      if (spec.base().flatMap(BaseModel::chatTemplate).isPresent()) {
        RECOGNISED.forEach(this::acceptUnlessOwn);
      }
    } else if (base.isPresent() && !base.get().isRemote()) {
      expectFromBase(base.get());
    } else {
      acceptWhatMayBeInherited(base);
    }
    expectLocalFiles();
  }

  List<Difference> differences() {
    Set<String> names = new TreeSet<>(expected.keySet());
    names.addAll(actual.keySet());
    return names.stream()
        .filter(name -> !Objects.equals(expected.get(name), actual.get(name)))
        .map(name -> new Difference(name, expected.get(name), actual.get(name)))
        .toList();
  }

  /** Whether the Modelfile itself sets a value. */
  boolean isOwn(String name) {
    return effective.origin(name).filter(Origin.MODELFILE::equals).isPresent();
  }

  /** The server lists what was declared together with what it infers, which we may not foresee. */
  private void expectCapabilities(Optional<ServerModel> base) {
    Set<String> wanted = new TreeSet<>(model.capabilities());
    if (base.isPresent()
        && !base.get().isRemote()
        && Stream.of("template", "renderer", "parser")
            .allMatch(key -> model.text(key).equals(base.get().text(key)))) {
      wanted.retainAll(base.get().capabilities());
    }
    wanted.addAll(spec.declaredCapabilities());
    expected.put(CAPABILITY, String.join(" ", wanted));
    actual.put(CAPABILITY, String.join(" ", model.capabilities()));
  }

  /** Adds what a child inherits beyond the facts of a {@link BaseModel}. */
  private void expectFromBase(ServerModel base) {
    putFiles(expected, base);
    if (!base.text("requires").isEmpty()) {
      expected.putIfAbsent("requires", base.text("requires"));
    }
    if (!base.text(LICENSE).isEmpty()) {
      expected.merge(LICENSE, base.text(LICENSE), (own, inherited) -> inherited + "\n" + own);
    }
    if (base.hasMlxWeights() && model.hasMlxWeights()) {
      expected.put(FROM, base.shape());
      actual.put(FROM, model.shape());
      expectParent(model.parent(), spec.from());
    }
  }

  /** The base is gone, remote, or the model itself, so any value may have come from it. */
  private void acceptWhatMayBeInherited(Optional<ServerModel> base) {
    Stream.concat(expected.keySet().stream(), actual.keySet().stream()).toList().stream()
        .filter(name -> !name.equals(CAPABILITY))
        .forEach(this::acceptUnlessOwn);
    if (isOwn(LICENSE) && actual.getOrDefault(LICENSE, "").endsWith("\n" + expected.get(LICENSE))) {
      accept(LICENSE);
    }
    accept(FROM);
    if (model.isRemote()) {
      String remoteName = base.map(ServerModel::remoteName).orElse("");
      expectParent(
          model.remoteName(),
          remoteName.isEmpty() ? spec.from().replaceFirst("(?i)[:-]cloud$", "") : remoteName);
    } else if (!ModelNames.areSame(model.name(), spec.from())) {
      expectParent(
          model.parent().isEmpty() ? actual.getOrDefault(FROM, "") : model.parent(), spec.from());
    }
  }

  private void expectParent(String shown, String wanted) {
    if (!shown.isEmpty() && !ModelNames.areSame(shown, wanted)) {
      expected.put(FROM, spec.from());
      actual.put(FROM, shown);
    }
  }

  private void expectLocalFiles() {
    for (String instruction : LocalFiles.INSTRUCTIONS) {
      Set<String> digests = new TreeSet<>();
      local.blobs(instruction).forEach(blob -> digests.add(blob.digest()));
      if (!digests.isEmpty()) {
        if (instruction.equals("adapter") && expected.containsKey(instruction)) {
          digests.addAll(List.of(expected.get(instruction).split(" ", -1)));
        }
        expected.put(instruction, String.join(" ", digests));
      }
    }
  }

  private void acceptUnlessOwn(String name) {
    if (!isOwn(name)) {
      accept(name);
    }
  }

  private void accept(String name) {
    expected.compute(name, (unused, old) -> actual.get(name));
  }

  private static void putFiles(Map<String, String> values, ServerModel model) {
    for (String instruction : LocalFiles.INSTRUCTIONS) {
      if (!model.digests(instruction).isEmpty()) {
        values.put(instruction, String.join(" ", new TreeSet<>(model.digests(instruction))));
      }
    }
  }
}
