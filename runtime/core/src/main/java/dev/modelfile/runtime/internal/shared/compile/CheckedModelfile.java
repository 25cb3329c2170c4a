package dev.modelfile.runtime.internal.shared.compile;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Diagnostic;
import dev.modelfile.Mir;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an {@link AnnotationCheck} found. A Modelfile with errors gives what could be read. */
public final class CheckedModelfile {
  private final Analysis analysis;
  private final @Nullable Model model;
  private final @Nullable Mir mir;
  private final @Nullable String givenName;

  CheckedModelfile(
      Analysis analysis, @Nullable Model model, @Nullable Mir mir, @Nullable String givenName) {
    this.givenName = givenName;
    this.analysis = analysis;
    this.model = model;
    this.mir = mir;
  }

  public List<Diagnostic> diagnostics() {
    return analysis.diagnostics().inOrder();
  }

  public boolean hasErrors() {
    return analysis.diagnostics().hasErrors();
  }

  /** Returns the values that it sets: instructions in lower case, parameters, and messages. */
  public Map<String, Object> values() {
    return model == null ? Map.of() : model.values().byName();
  }

  /** Returns the name that an attribute gives it, or else a comment. */
  public Optional<String> name() {
    return Optional.ofNullable(givenName == null ? analysis.name() : givenName);
  }

  /** Returns the line that sets one of the {@link #values}, unless an attribute does. */
  public OptionalInt lineOf(String name) {
    Instruction line = model == null ? null : model.origins().get(name);
    return line != null && line.source().equals(analysis.source())
        ? OptionalInt.of(line.keywordSpan().line())
        : OptionalInt.empty();
  }

  /** Returns what its own TEMPLATE can do, if it has one. */
  public Optional<Set<Capability>> templateCapabilities() {
    return model == null || model.template() == null
        ? Optional.empty()
        : Optional.of(model.capabilities());
  }

  /** Whether the prompt can be rendered without a server. */
  public boolean renders() {
    return model != null && model.rendersItself();
  }

  public Optional<Mir> mir() {
    return Optional.ofNullable(mir);
  }

  /** Returns what the lock or the project says of its base. Nothing in it is read from weights. */
  public Optional<BaseModel> lockedBase() {
    return Optional.ofNullable(model == null ? null : model.withoutWeights().base());
  }

  /** Returns the options that it was read with. They always have a dialect. */
  public Options options() {
    return analysis.options();
  }

  /** Returns what a generated class must carry. */
  public Carried carried() {
    return Carried.of(hasErrors() ? null : model, options());
  }

  /** Returns it as a base for other models, or else why it cannot be one. */
  public Parents.Parent asParent() {
    Parents own = model == null ? null : model.options().parents();
    if (model != null
        && own != null
        && own.find(model.from()) instanceof Parents.Unusable above
        && above.isCycle()) {
      return above;
    }
    for (Diagnostic found : diagnostics()) {
      if (found.severity() == Severity.ERROR && !found.code().equals(Code.LOCK_OUTDATED.id())) {
        return new Parents.Unusable(
            "the source of this model has an error at "
                + found.source()
                + ":"
                + found.line()
                + ": "
                + found.message(),
            "Mend that first.",
            false);
      }
    }
    return requireNonNull(model);
  }

  /**
   * Returns the model on a server that FROM names, unless it names local weights or one of the
   * project's own.
   */
  public Optional<String> baseName() {
    if (model == null
        || model.options().parents() != null
        || !ModelNames.isModelName(model.from())) {
      return Optional.empty();
    }
    Path directory = model.options().directory();
    return Optional.of(model.from())
        .filter(from -> directory == null || ModelNames.find(from, directory).isEmpty());
  }

  /** Whether it has no FROM that can be read, and is not simply a partial Modelfile with none. */
  public boolean hidesItsBase() {
    if (model == null || !model.from().isEmpty()) {
      return model == null;
    }
    // A misspelt FROM counts as one, and a quote that stays open may have swallowed it.
    return analysis.instructions().stream()
        .anyMatch(line -> line.keyword() == Keyword.FROM || line.isDamaged());
  }

  /** Returns the name by which diagnostics cite it. */
  public String source() {
    return analysis.source().name();
  }

  /** Returns every place on disk where the checks looked for weights. */
  public List<Path> weightsPaths() {
    List<Path> paths = new ArrayList<>();
    for (Model each = model; each != null; each = each.parent()) {
      for (Instruction line : each.instructions()) {
        if (line.keyword().isPath() && !line.isEmpty()) {
          ModelNames.resolve(line.value(), each.options().directory()).ifPresent(paths::add);
        }
      }
    }
    return paths;
  }
}
