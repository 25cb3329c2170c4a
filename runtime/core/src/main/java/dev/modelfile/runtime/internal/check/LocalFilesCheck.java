package dev.modelfile.runtime.internal.check;

import dev.modelfile.FileCheck;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.weights.BadWeights;
import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.Metadata.Kind;
import dev.modelfile.runtime.internal.weights.WeightsReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks that the local files which a Modelfile names are there, whole, and of the right kind. */
final class LocalFilesCheck {
  private final Model model;
  private final Diagnostics diagnostics;
  private final Map<Path, Optional<Metadata>> alreadyRead = new HashMap<>();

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
    for (Instruction from : sources) {
      Metadata weights = read(from, ModelNames.looksLikePath(from.value())).orElse(null);
      if (base == null && weights != null && weights.kind() != Kind.PROJECTOR) {
        base = weights;
        baseLine = from;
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
    Optional<Path> found = ModelNames.find(instruction.value(), model.options().directory());
    if (found.isEmpty() && mustBeFile) {
      boolean required = model.options().files() == FileCheck.REQUIRED;
      String lookedAt =
          ModelNames.resolve(instruction.value(), model.options().directory())
              .map(path -> "Nothing is at " + path.toAbsolutePath().normalize() + ". ")
              .orElse("");
      diagnostics.report(
          required ? Severity.ERROR : Severity.NOTE,
          Code.FILE_NOT_FOUND,
          instruction.valueSpan(),
          Characters.quoted(instruction.value())
              + " was not found"
              + (required ? "" : ", so it was not checked"),
          lookedAt + "A relative path starts from the Modelfile's folder.");
    }
    return found.flatMap(
        path -> alreadyRead.computeIfAbsent(path, unused -> readFile(instruction, path)));
  }

  private Optional<Metadata> readFile(Instruction instruction, Path path) {
    try {
      return Optional.of(WeightsReader.read(path));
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
