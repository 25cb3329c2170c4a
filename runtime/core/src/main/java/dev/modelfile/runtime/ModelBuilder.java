package dev.modelfile.runtime;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Parameter;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.InstructionList;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The DSL that {@link ModelSpec.Builder} and every generated builder share. A single value replaces
 * the one before it, in its place; stops, messages and comments are added at the end. Nothing is
 * checked until {@code build()}, which reports every error at once.
 *
 * <pre>{@code
 * ModelSpec spec = Modelfiles.builder()
 *     .comment("Support bot")
 *     .from("llama3.2")
 *     .temperature(0.7)
 *     .system("Be brief.")
 *     .user("Hi")
 *     .assistant("Hello")
 *     .build();
 * }</pre>
 *
 * @param <B> the builder that extends this class
 */
public abstract class ModelBuilder<B extends ModelBuilder<B>> {
  private final InstructionList lines;
  private final Set<Source> profileSources = new HashSet<>();
  private final List<Diagnostic> profileDiagnostics = new ArrayList<>();
  private Options options;

  ModelBuilder(List<Instruction> start, Options options) {
    this.lines = new InstructionList(start);
    this.options = options;
  }

  /** Starts from a spec. For generated builders. */
  protected ModelBuilder(ModelSpec start) {
    this(start.model().instructions(), start.model().options());
  }

  /** Adds a comment line for each line of the text. */
  public final B comment(String text) {
    lines.add(Instruction.comment(requireNonNull(text, "text")));
    return self();
  }

  /** Sets FROM, the name of the base model, or a path to weights. */
  public final B from(String from) {
    return set(Keyword.FROM, "", from);
  }

  /** Sets SYSTEM, the system prompt. */
  public final B system(String system) {
    return set(Keyword.SYSTEM, "", system);
  }

  /** Sets TEMPLATE, the Go template that makes a prompt from a chat. */
  public final B template(String template) {
    return set(Keyword.TEMPLATE, "", template);
  }

  /** Sets ADAPTER, a path to a LoRA adapter. */
  public final B adapter(String adapter) {
    return set(Keyword.ADAPTER, "", adapter);
  }

  /** Sets LICENSE, the text or name of the licence. */
  public final B license(String license) {
    return set(Keyword.LICENSE, "", license);
  }

  /** Sets RENDERER, the built-in prompt renderer to use in place of a template. */
  public final B renderer(String renderer) {
    return set(Keyword.RENDERER, "", renderer);
  }

  /** Sets PARSER, the built-in parser of replies. */
  public final B parser(String parser) {
    return set(Keyword.PARSER, "", parser);
  }

  /** Sets REQUIRES, the oldest Ollama version that will do. */
  public final B requires(String requires) {
    return set(Keyword.REQUIRES, "", requires);
  }

  /** Sets DRAFT, a path to a draft model, for speculative decoding. */
  public final B draft(String draft) {
    return set(Keyword.DRAFT, "", draft);
  }

  /**
   * Adds a CAPABILITY for each name, such as {@code tools}, to those that the model inherits or
   * that Ollama infers.
   */
  public final B capability(String... names) {
    for (String name : names) {
      lines.add(line(Keyword.CAPABILITY, "", name));
    }
    return self();
  }

  /** Sets {@link Parameter#NUM_CTX}. */
  public final B numCtx(int numCtx) {
    return set(Parameter.NUM_CTX, numCtx);
  }

  /** Sets {@link Parameter#REPEAT_LAST_N}. */
  public final B repeatLastN(int repeatLastN) {
    return set(Parameter.REPEAT_LAST_N, repeatLastN);
  }

  /** Sets {@link Parameter#SEED}. */
  public final B seed(int seed) {
    return set(Parameter.SEED, seed);
  }

  /** Sets {@link Parameter#NUM_PREDICT}. */
  public final B numPredict(int numPredict) {
    return set(Parameter.NUM_PREDICT, numPredict);
  }

  /** Sets {@link Parameter#TOP_K}. */
  public final B topK(int topK) {
    return set(Parameter.TOP_K, topK);
  }

  /** Sets {@link Parameter#NUM_KEEP}. */
  public final B numKeep(int numKeep) {
    return set(Parameter.NUM_KEEP, numKeep);
  }

  /** Sets {@link Parameter#NUM_BATCH}. */
  public final B numBatch(int numBatch) {
    return set(Parameter.NUM_BATCH, numBatch);
  }

  /** Sets {@link Parameter#NUM_GPU}. */
  public final B numGpu(int numGpu) {
    return set(Parameter.NUM_GPU, numGpu);
  }

  /** Sets {@link Parameter#MAIN_GPU}. */
  public final B mainGpu(int mainGpu) {
    return set(Parameter.MAIN_GPU, mainGpu);
  }

  /** Sets {@link Parameter#NUM_THREAD}. */
  public final B numThread(int numThread) {
    return set(Parameter.NUM_THREAD, numThread);
  }

  /** Sets {@link Parameter#DRAFT_NUM_PREDICT}. */
  public final B draftNumPredict(int draftNumPredict) {
    return set(Parameter.DRAFT_NUM_PREDICT, draftNumPredict);
  }

  /** Sets {@link Parameter#TEMPERATURE}. */
  public final B temperature(double temperature) {
    return set(Parameter.TEMPERATURE, temperature);
  }

  /** Sets {@link Parameter#REPEAT_PENALTY}. */
  public final B repeatPenalty(double repeatPenalty) {
    return set(Parameter.REPEAT_PENALTY, repeatPenalty);
  }

  /** Sets {@link Parameter#TOP_P}. */
  public final B topP(double topP) {
    return set(Parameter.TOP_P, topP);
  }

  /** Sets {@link Parameter#MIN_P}. */
  public final B minP(double minP) {
    return set(Parameter.MIN_P, minP);
  }

  /** Sets {@link Parameter#TYPICAL_P}. */
  public final B typicalP(double typicalP) {
    return set(Parameter.TYPICAL_P, typicalP);
  }

  /** Sets {@link Parameter#PRESENCE_PENALTY}. */
  public final B presencePenalty(double presencePenalty) {
    return set(Parameter.PRESENCE_PENALTY, presencePenalty);
  }

  /** Sets {@link Parameter#FREQUENCY_PENALTY}. */
  public final B frequencyPenalty(double frequencyPenalty) {
    return set(Parameter.FREQUENCY_PENALTY, frequencyPenalty);
  }

  /** Sets {@link Parameter#USE_MMAP}. */
  public final B useMmap(boolean useMmap) {
    return set(Parameter.USE_MMAP, useMmap);
  }

  /** Adds to {@link Parameter#STOP}. */
  public final B stop(String... stops) {
    for (String stop : stops) {
      lines.add(line(Keyword.PARAMETER, Parameter.STOP.name(), stop));
    }
    return self();
  }

  /** Removes every stop. */
  public final B clearStop() {
    lines.replace(Keyword.PARAMETER, Parameter.STOP.name(), List.of());
    return self();
  }

  /** Sets a parameter by Ollama's name, from text as a Modelfile would have it, unquoted. */
  public final B parameter(String name, String text) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    return lowerCase.equals(Parameter.STOP.name())
        ? stop(text)
        : set(Keyword.PARAMETER, lowerCase, text);
  }

  /** Adds an example message. */
  public final B message(Role role, String text) {
    lines.add(line(Keyword.MESSAGE, role.id(), text));
    return self();
  }

  /** Adds an example message from the user. */
  public final B user(String text) {
    return message(Role.USER, text);
  }

  /** Adds an example reply. */
  public final B assistant(String text) {
    return message(Role.ASSISTANT, text);
  }

  /** Removes every example message. */
  public final B clearMessages() {
    lines.replace(Keyword.MESSAGE, "", List.of());
    return self();
  }

  /** Removes a parameter, so that the model has its base's value or Ollama's default. */
  public final B unset(Parameter<?> parameter) {
    return unset(parameter.name());
  }

  /**
   * Removes a value, if it is set.
   *
   * @param name as {@link ModelSpec#toMap()} has it, such as {@code system}, {@code top_k} or
   *     {@code messages}
   * @throws IllegalArgumentException if that is not the name of any value
   */
  public final B unset(String name) {
    ValueName unset = ValueName.of(name);
    int before = lines.instructions().size();
    replace(unset, List.of());
    if (!unset.isKnown()
        && lines.instructions().size() == before
        && !options.suppressed().contains(Code.UNKNOWN_PARAMETER)) {
      Optional<String> nearest = Spelling.nearest(name, ValueName.all());
      throw new IllegalArgumentException(
          Characters.visible(
              "a Modelfile has no value "
                  + Characters.quoted(name)
                  + " to unset. "
                  + (nearest.isPresent()
                      ? "Did you mean " + nearest.get() + "?"
                      : "Name an instruction in lower case, a parameter, or messages.")));
    }
    return self();
  }

  /**
   * Lays a partial Modelfile over this one. Each value that it sets replaces the one here, a whole
   * list included, and a mistake in it is reported at its own line.
   *
   * @throws java.io.UncheckedIOException if it cannot be read
   */
  public final B override(Path partial) {
    Path folder = requireNonNull(partial.toAbsolutePath().getParent());
    try (InputStream in = Files.newInputStream(partial)) {
      return override(
          Profile.of(
              Analysis.ofStream(partial.toString(), in, options),
              folder.equals(options.directory()) ? null : folder));
    } catch (IOException e) {
      throw FileErrors.cannotRead(partial, e);
    }
  }

  /** Like {@link #override(Path)}, with the text of the partial Modelfile. */
  public final B overrideText(String partial) {
    return override(Profile.of(Analysis.ofText("override", partial, options), null));
  }

  /**
   * Lays a map, such as a {@code Properties}, over this Modelfile. A mistake is reported under its
   * key.
   *
   * <p>The keys are those of {@link ModelSpec#toMap()}, in any usual style: {@code num_ctx}, {@code
   * num-ctx}, {@code numCtx} or {@code NUM_CTX}. A list is a {@code Collection}, or numbered keys
   * such as {@code stop[0]} or {@code STOP_0}, and replaces the whole list here. Null unsets a
   * value.
   */
  public final B override(Map<?, ?> values) {
    return override(values, "");
  }

  /**
   * Like {@link #override(Map)}, with only the keys that start with a prefix, as in {@code
   * override(System.getenv(), "SUPPORT_")}.
   */
  public final B override(Map<?, ?> values, String prefix) {
    return override(Profile.of(values, prefix));
  }

  private B override(Profile profile) {
    profileDiagnostics.addAll(profile.diagnostics());
    for (Map.Entry<ValueName, List<Instruction>> value : profile.lines().entrySet()) {
      replace(value.getKey(), value.getValue());
      for (Instruction line : value.getValue()) {
        profileSources.add(line.source());
      }
    }
    return self();
  }

  /**
   * Runs the checks, and returns the spec. For generated builders.
   *
   * @throws ModelfileException with every error
   */
  protected final ModelSpec buildSpec() {
    return report().orElseThrow();
  }

  /** Gives a reader the lock's entry that a class was compiled with. For generated builders. */
  protected static ModelfileReader lockedTo(ModelfileReader reader, String entry) {
    return reader.withLockEntry(entry);
  }

  /**
   * Gives a reader the project's own model that a class was compiled with. For generated builders.
   */
  protected static ModelfileReader childOf(ModelfileReader reader, String name, ModelSpec parent) {
    return new ModelfileReader(
        reader.options().withParents(new Parents.Only(name, parent.model())));
  }

  /** Reads text that the compiler has checked. For generated builders. */
  protected static ModelSpec compiled(ModelfileReader reader, String text) {
    return reader.gather(text);
  }

  final Report report() {
    Analysis analysis =
        Analysis.ofInstructions(
            ModelfileReader.UNNAMED, lines.instructions(), profileSources, options);
    return Report.of(analysis).after(profileDiagnostics);
  }

  final Options options() {
    return options;
  }

  final void useOptions(Options other) {
    options = other;
  }

  private <T> B set(Parameter<T> parameter, T value) {
    return set(Keyword.PARAMETER, parameter.name(), Instruction.spell(value));
  }

  private B set(Keyword keyword, String name, String value) {
    replace(new ValueName(keyword, name), List.of(line(keyword, name, value)));
    return self();
  }

  private void replace(ValueName name, List<Instruction> replacements) {
    lines.replace(name.keyword(), name.parameter(), replacements);
    if (name.keyword() == Keyword.FROM) {
      // What a server said of the old base does not hold for a new one.
      options = options.withTarget(options.target().withBase(null));
    }
  }

  private static Instruction line(Keyword keyword, String name, String value) {
    return Instruction.of(
        ModelfileReader.UNNAMED, keyword, name, requireNonNull(value, keyword.id()));
  }

  @SuppressWarnings("unchecked") // B is the subclass itself.
  private B self() {
    return (B) this;
  }
}
