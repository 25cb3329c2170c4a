package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.FileCheck;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.weights.BadWeights;
import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.Metadata.Kind;
import dev.modelfile.runtime.internal.weights.WeightsReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that the local files which a Modelfile names are there, whole, and of the right kind. */
final class LocalFilesCheck {
  private final Model model;
  private final Diagnostics diagnostics;
  private final Map<List<Path>, Optional<Metadata>> alreadyRead = new HashMap<>();

  private LocalFilesCheck(Model model, Diagnostics diagnostics) {
    this.model = model;
    this.diagnostics = diagnostics;
  }

  /** The weights that a model is made from, and the FROM that names them. */
  record Base(Instruction line, Metadata weights) {}

  /** Returns the base's weights, if they are on this machine and can be read. */
  static Optional<Base> check(Model model, List<Instruction> sources, Diagnostics diagnostics) {
    return new LocalFilesCheck(model, diagnostics).check(sources);
  }

  private Optional<Base> check(List<Instruction> sources) {
    Metadata base = null;
    Instruction baseLine = null;
    Set<Path> models = new LinkedHashSet<>();
    for (Instruction from : sources) {
      Metadata weights = read(from, ModelNames.looksLikePath(from.value())).orElse(null);
      if (weights == null) {
        continue;
      }
      if (base == null && weights.kind() != Kind.PROJECTOR) {
        base = weights;
        baseLine = from;
        ImportCheck.checkVersion(
            from, weights, model.options().target().versionFor(from.value()), diagnostics);
      }
      if (models.size() <= 1) {
        for (Path file : weights.models()) {
          models.add(file.normalize());
        }
        ImportCheck.checkOneModel(from, List.copyOf(models), diagnostics);
      }
    }
    Instruction draft = model.origins().get(Keyword.DRAFT.id());
    if (draft != null) {
      read(draft, true);
    }
    Instruction adapter = model.origins().get(Keyword.ADAPTER.id());
    Metadata adapterWeights = adapter == null ? null : read(adapter, true).orElse(null);
    if (adapter != null && adapterWeights != null) {
      checkAdapter(adapter, adapterWeights, base);
    }
    return base == null || baseLine == null
        ? Optional.empty()
        : Optional.of(new Base(baseLine, base));
  }

  private Optional<Metadata> read(Instruction instruction, boolean mustBeFile) {
    List<Path> found = ModelNames.findAll(instruction.value(), model.options().directory());
    if (found.isEmpty()) {
      if (mustBeFile) {
        reportMissing(instruction);
      }
      return Optional.empty();
    }
    if (!alreadyRead.containsKey(found)) {
      alreadyRead.put(found, readFiles(instruction, found));
    }
    return requireNonNull(alreadyRead.get(found));
  }

  private void reportMissing(Instruction instruction) {
    boolean required = model.options().files() == FileCheck.REQUIRED;
    String path = instruction.value();
    diagnostics.report(
        required ? Severity.ERROR : Severity.NOTE,
        Code.FILE_NOT_FOUND,
        instruction.valueSpan(),
        Characters.quoted(path) + " was not found" + (required ? "" : ", so it was not checked"),
        adviceOnMissing(instruction));
  }

  private Advice adviceOnMissing(Instruction instruction) {
    Path directory = model.options().directory();
    String path = instruction.value();
    String unescaped = path.replaceAll("\\\\([ ()&'])", "$1");
    if (!unescaped.equals(path)
        && (path.contains("\\ ") || ModelNames.find(unescaped, directory).isPresent())) {
      return Advice.unsafe(
          "A Modelfile has no escapes, so the backslash is part of the path. Remove it: a space"
              + " needs none.",
          instruction.valueSpan(),
          unescaped);
    }
    Optional<Path> lookedAt = ModelNames.resolve(path, directory);
    return Advice.of(
        (lookedAt.isPresent()
                ? "Nothing is at " + lookedAt.get().toAbsolutePath().normalize() + ". "
                : "")
            + "A relative path starts from the Modelfile's folder.");
  }

  private Optional<Metadata> readFiles(Instruction instruction, List<Path> paths) {
    try {
      Metadata weights = WeightsReader.read(paths);
      return ImportCheck.checkLayout(instruction, paths.get(0), weights, diagnostics)
          ? Optional.of(weights)
          : Optional.empty();
    } catch (IOException e) {
      reportUnreadable(instruction, e, diagnostics);
      return Optional.empty();
    }
  }

  static void reportUnreadable(
      Instruction instruction, IOException cause, Diagnostics diagnostics) {
    if (cause instanceof BadWeights bad) {
      diagnostics.report(Code.INVALID_WEIGHTS, instruction.valueSpan(), bad.problem(), bad.fix());
    } else {
      diagnostics.report(
          Code.INVALID_WEIGHTS,
          instruction.valueSpan(),
          "these weights cannot be read: " + cause,
          "Check that they are there, and their permissions.");
    }
  }

  private void checkAdapter(Instruction line, Metadata adapter, @Nullable Metadata base) {
    if (adapter.kind() == Kind.MODEL || adapter.kind() == Kind.PROJECTOR) {
      boolean isModel = adapter.kind() == Kind.MODEL;
      diagnostics.report(
          Code.ADAPTER_MISMATCH,
          line.valueSpan(),
          "this is " + (isModel ? "a whole model" : "a vision projector") + ", not an adapter",
          isModel
              ? "Name it in FROM instead."
              : "Name it in a second FROM, in the OLLAMA dialect.");
      return;
    }
    BaseModel named = base == null ? model.base() : null;
    String architecture =
        base != null ? base.architecture() : named == null ? "" : named.architecture().orElse("");
    if (!ImportCheck.checkConvertible(line, adapter, architecture, diagnostics)) {
      return;
    }
    // The two formats have different names for one architecture.
    boolean comparable =
        base != null
            && base.isGguf() == adapter.isGguf()
            && !base.architecture().isEmpty()
            && !adapter.architecture().isEmpty();
    if (base != null && comparable && !base.architecture().equals(adapter.architecture())) {
      diagnostics.report(
          Code.ADAPTER_MISMATCH,
          line.valueSpan(),
          "this adapter is for "
              + Characters.quoted(adapter.architecture())
              + ", and the base is "
              + Characters.quoted(base.architecture()),
          "Use the base that the adapter was trained on.");
    }
  }
}
