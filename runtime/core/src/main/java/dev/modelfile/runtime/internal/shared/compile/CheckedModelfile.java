package dev.modelfile.runtime.internal.shared.compile;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.Diagnostic;
import dev.modelfile.Mir;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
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

  CheckedModelfile(Analysis analysis, @Nullable Model model, @Nullable Mir mir) {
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

  /** Returns what the lock says of its base. Nothing in it is read from weights. */
  public Optional<BaseModel> lockedBase() {
    return Optional.ofNullable(model == null ? null : model.withoutWeights().base());
  }

  /** Returns a lock that has its base and no other, if the base is locked. */
  public Optional<String> lockText() {
    return lockedBase()
        .map(base -> LockWriter.entryOf(requireNonNull(options().target().lock()).ollama(), base));
  }

  /** Returns the version that it was checked against, unless {@link #lockText} implies that. */
  public Optional<String> ollama() {
    Target target = options().target();
    boolean isImplied =
        target.chosen() == null && (target.lock() == null || lockedBase().isPresent());
    return isImplied ? Optional.empty() : Optional.of(target.version().toString());
  }

  /** Returns the options that it was read with. They always have a dialect. */
  public Options options() {
    return analysis.options();
  }

  /** Returns the model that FROM names, unless it names local weights. */
  public Optional<String> baseName() {
    if (model == null) {
      return Optional.empty();
    }
    Path directory = model.options().directory();
    return model
        .values()
        .text(Keyword.FROM)
        .filter(ModelNames::isModelName)
        .filter(from -> directory == null || ModelNames.find(from, directory).isEmpty());
  }

  /** Whether its base cannot be told: it could not be read, or its FROM is no name and no path. */
  public boolean hidesItsBase() {
    for (Diagnostic found : diagnostics()) {
      if (found.code().equals(Code.INVALID_MODEL_NAME.id())) {
        return true;
      }
    }
    return model == null;
  }

  /** Returns the name by which diagnostics cite it. */
  public String source() {
    return analysis.source().name();
  }

  /** Returns every place on disk where the checks looked for weights. */
  public List<Path> weightsPaths() {
    List<Path> paths = new ArrayList<>();
    if (model != null) {
      for (Instruction line : model.instructions()) {
        if (line.keyword().isPath() && !line.isEmpty()) {
          ModelNames.resolve(line.value(), model.options().directory()).ifPresent(paths::add);
        }
      }
    }
    return paths;
  }

  /** Writes the Modelfile with its attributes. It must have no error. */
  public String text() {
    return requireNonNull(model).text();
  }
}
