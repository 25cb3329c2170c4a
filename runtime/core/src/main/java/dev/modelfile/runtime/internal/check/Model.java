package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.model.Values;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.syntax.Directives;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.syntax.Layout;
import dev.modelfile.runtime.internal.template.render.Program;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile that has been through its checks. Immutable; what only rendering needs is worked out
 * on first use.
 */
public final class Model implements Parents.Parent {
  private final Values values;
  private final List<Instruction> instructions;
  private final Map<String, Instruction> origins;
  private final Options options;
  private final @Nullable BaseModel weights;
  private volatile @Nullable Program template;
  private volatile boolean hasParsed;
  private volatile @Nullable Effective effective;

  /**
   * Holds a Modelfile's parts.
   *
   * @param origins the instruction that gave each of {@link Values#byName}; for a list, its first
   */
  Model(
      Values values,
      List<Instruction> instructions,
      Map<String, Instruction> origins,
      Options options,
      @Nullable BaseModel weights) {
    this.values = values;
    this.instructions = instructions;
    this.origins = origins;
    this.options = options;
    this.weights = weights;
  }

  /** Returns the same instructions under other options, with nothing known of local weights. */
  public Model withOptions(Options other) {
    return new Model(values, instructions, origins, other, null);
  }

  /** Keeps what the checks have read: the TEMPLATE, if it parses, and local weights. */
  Model with(@Nullable Program parsed, @Nullable BaseModel localWeights) {
    Model checked = new Model(values, instructions, origins, options, localWeights);
    checked.template = parsed;
    checked.hasParsed = true;
    return checked;
  }

  /**
   * Returns the model as it is on a machine that lacks its local weights, which is all that
   * generated code may depend on.
   */
  public Model withoutWeights() {
    Model parent = parent();
    if (parent != null) {
      return withOptions(options.withParents(new Parents.Only(from(), parent.withoutWeights())));
    }
    return weights == null ? this : with(template(), null);
  }

  public Values values() {
    return values;
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  public Map<String, Instruction> origins() {
    return origins;
  }

  public Instruction origin(String name) {
    return requireNonNull(origins.get(name), name);
  }

  public Options options() {
    return options;
  }

  /** Returns the Modelfile's own TEMPLATE, or null if that is absent, empty or does not parse. */
  public @Nullable Program template() {
    if (!hasParsed) {
      template = Program.orNull(values.textOrEmpty(Keyword.TEMPLATE));
      hasParsed = true;
    }
    return template;
  }

  /** Returns the name that a comment gives it, if one does. */
  public @Nullable String name() {
    return Analysis.name(Directives.of(instructions));
  }

  /** Returns the first FROM, or empty text. */
  public String from() {
    return values.sources().isEmpty() ? "" : values.sources().get(0);
  }

  /** Returns what is known of the base: from local weights, a server, the project or the lock. */
  public @Nullable BaseModel base() {
    Model parent = parentInUse();
    Base described = described();
    return parent != null
        ? parent.effective().asBase(from())
        : described == null ? null : described.facts();
  }

  /** Returns the project's own model that FROM names, if it names one. */
  public @Nullable Model parent() {
    Parents parents = options.parents();
    return parents != null && parents.find(from()) instanceof Model parent ? parent : null;
  }

  /** What a server has under the parent's name is what a model made there would get. */
  private @Nullable Model parentInUse() {
    return options.target().givenBase() == null ? parent() : null;
  }

  private @Nullable Base described() {
    Target target = options.target();
    BaseModel given = weights != null ? weights : target.givenBase();
    if (given != null) {
      return Base.of(given, target.versionFor(from()));
    }
    return options.parents() == null || options.parents().find(from()) == null
        ? target.locked(from())
        : null;
  }

  public Effective effective() {
    Effective known = effective;
    if (known == null) {
      Model parent = parentInUse();
      Effective above = parent == null ? null : parent.effective();
      OllamaVersion version =
          above != null && options.target().chosen() == null
              ? above.version()
              : options.target().versionFor(from());
      known = new Effective(values, template(), described(), version, above);
      effective = known;
    }
    return known;
  }

  /** Writes the Modelfile. */
  public String text() {
    return Layout.write(instructions, Model::portableValue);
  }

  /** Writes a Modelfile that was read from a file, with that file's quotes and line endings. */
  public String formatted() {
    return Layout.format(instructions, Model::portableValue);
  }

  /** Respells what Ollama would refuse, or what would read differently from another folder. */
  private static String portableValue(Instruction instruction) {
    return switch (instruction.keyword()) {
      case FROM -> ModelNames.unambiguous(instruction.value());
      case PARAMETER -> ParameterValues.portable(instruction.name(), instruction.value());
      default -> instruction.value();
    };
  }

  /**
   * Whether a generated class has {@code render}: the Modelfile has a TEMPLATE and no RENDERER, or
   * inherits a template that may be in use.
   */
  public boolean rendersItself() {
    Effective effective = withoutWeights().effective();
    return (template() != null && values.textOrEmpty(Keyword.RENDERER).isEmpty())
        || effective.template() != null
        || effective.lacksTemplate()
        || effective.mayLoseToUnseenJinja();
  }

  /** Returns the capabilities of the Modelfile's own TEMPLATE. */
  public Set<Capability> capabilities() {
    Program own = template();
    return own == null ? Set.of() : own.capabilities();
  }
}
