package dev.modelfile.runtime.internal.bridge;

import dev.modelfile.Capability;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.MirCheck;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.ModelNames;
import dev.modelfile.runtime.internal.check.Options;
import dev.modelfile.runtime.internal.check.Requirements;
import dev.modelfile.runtime.internal.check.Target;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.InstructionList;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.text.FileNames;
import dev.modelfile.runtime.internal.text.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The checks as the annotation processor runs them: on a Modelfile, with attributes over it. */
public final class AnnotationCheck {

  /** The instructions that have one text, in lower case. */
  public static final List<String> TEXT_INSTRUCTIONS =
      Keyword.plain().stream().map(Keyword::id).toList();

  /** The mistakes that the processor reports itself, or places on an attribute of their own. */
  public enum Mistake {
    RESOURCE_NOT_FOUND,
    INVALID_ANNOTATION,
    INVALID_MODEL_NAME,
    CONTRACT_MISMATCH,
    DUPLICATE_CLASS,
    MISSING_VALUE,
    MISSING_CAPABILITY;

    /** Returns the diagnostic code. */
    public String code() {
      return Code.valueOf(name()).id();
    }
  }

  /** A version of Ollama and a lock. A compile reads each lock once, for all its Modelfiles. */
  public static final class Server {
    /** The newest version, and no lock. */
    public static final Server UNKNOWN = new Server(Options.DEFAULT.target());

    private final Target target;

    private Server(Target target) {
      this.target = target;
    }

    /**
     * Sets the version.
     *
     * @throws IllegalArgumentException if it is not one
     */
    public Server withVersion(String version) {
      return new Server(target.withVersion(version));
    }

    /** Reads a lock. If it is damaged, each check reports that. */
    public Server withLock(String name, byte[] content) throws IOException {
      return new Server(target.withLock(name, new ByteArrayInputStream(content)));
    }
  }

  private final List<Consumer<InstructionList>> replacements = new ArrayList<>();
  private Options options = Options.DEFAULT;
  private List<Capability> wanted = List.of();
  private @Nullable Source mir;

  /** Starts with the reader's default options. */
  public AnnotationCheck() {}

  /** Whether Ollama takes this as the name of a model. */
  public static boolean isModelName(String name) {
    return ModelNames.isName(name) && !ModelNames.looksLikePath(name);
  }

  /** Returns the {@code x} of {@code x.Modelfile}, {@code Modelfile.x} or {@code x/Modelfile}. */
  public static Optional<String> modelNameOf(Path file) {
    return FileNames.modelNameOf(file);
  }

  /** Whether a file with such a name is more likely a backup, a document or a script. */
  public static boolean isLookAlike(Path file) {
    return !FileNames.isModelfile(file);
  }

  public void dialect(Dialect dialect) {
    options = options.withDialect(dialect);
  }

  public void files(FileCheck files) {
    options = options.withFiles(files);
  }

  public void server(Server server) {
    options = options.withTarget(server.target);
  }

  /** Sets where relative paths start, if that is known. */
  public void directory(@Nullable Path directory) {
    options = options.withDirectory(directory);
  }

  /**
   * Silences a warning.
   *
   * @throws IllegalArgumentException if it is not a diagnostic code
   */
  public void suppress(String code) {
    options = options.suppressing(List.of(code));
  }

  /** Asks that the model can do these. */
  public void require(List<Capability> capabilities) {
    wanted = capabilities;
  }

  /** Adds a MIR identifier, which diagnostics cite as {@code source}. */
  public void mir(String source, String identifier) {
    mir = Source.exact(source, identifier);
  }

  /**
   * Puts values in place of the Modelfile's own lines.
   *
   * @param source what stands for a file's name in a diagnostic about them
   * @param name a parameter, or an instruction in lower case
   */
  public void replace(String source, String name, List<Object> values) {
    boolean isParameter = Parameter.named(name).isPresent();
    Keyword keyword =
        isParameter ? Keyword.PARAMETER : Keyword.valueOf(name.toUpperCase(Locale.ROOT));
    String parameter = isParameter ? name : "";
    List<Instruction> lines = new ArrayList<>();
    for (Object value : values) {
      lines.add(Instruction.of(source, keyword, parameter, Instruction.spell(value)));
    }
    replacements.add(file -> file.replace(keyword, parameter, lines));
  }

  /** Like {@link #replace}, for the MESSAGE lines. */
  public void replaceMessages(String source, List<Message> messages) {
    List<Instruction> lines = new ArrayList<>();
    for (Message message : messages) {
      lines.add(Instruction.of(source, Keyword.MESSAGE, message.role().id(), message.content()));
    }
    replacements.add(file -> file.replace(Keyword.MESSAGE, "", lines));
  }

  public CheckedModelfile checkText(String source, String text) {
    return check(Analysis.ofText(source, text, options));
  }

  public CheckedModelfile checkBytes(String source, byte[] bytes) {
    try {
      return check(Analysis.ofStream(source, new ByteArrayInputStream(bytes), options));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CheckedModelfile check(Analysis analysis) {
    replacements.forEach(analysis::edit);
    Model model = analysis.check().orElse(null);
    Diagnostics diagnostics = analysis.diagnostics();
    Mir identifier = mir == null ? null : MirCheck.check(mir, diagnostics).orElse(null);
    if (model != null) {
      Requirements.checkCapabilities(model, wanted, diagnostics);
    }
    return new CheckedModelfile(analysis, model, identifier);
  }
}
