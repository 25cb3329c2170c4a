package dev.modelfile.runtime.internal.shared.compile;

import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.MirCheck;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.Requirements;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.InstructionList;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The checks as the annotation processor runs them: on a Modelfile, with attributes over it. */
public final class AnnotationCheck {

  /** The instructions that have one text, in lower case. */
  public static final List<String> TEXT_INSTRUCTIONS =
      Keyword.plain().stream().map(Keyword::id).toList();

  private final List<Consumer<InstructionList>> replacements = new ArrayList<>();
  private List<Capability> wanted = List.of();
  private @Nullable Source mir;
  private @Nullable String name;

  /** Gives the model a name, in place of the one in its comment. */
  public void name(String given) {
    name = given;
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
   * @param key a parameter, or an instruction in lower case
   */
  public void replace(String source, String key, List<Object> values) {
    boolean isParameter = Parameter.named(key).isPresent();
    Keyword keyword =
        isParameter ? Keyword.PARAMETER : Keyword.valueOf(key.toUpperCase(Locale.ROOT));
    String parameter = isParameter ? key : "";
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

  /** Returns the name that a comment in a Modelfile gives it, or null. */
  public static @Nullable String nameIn(String text) {
    return Analysis.ofText("", text, Options.DEFAULT).name();
  }

  public CheckedModelfile checkText(String source, String text, Options options) {
    return check(Analysis.ofText(source, text, options));
  }

  public CheckedModelfile checkBytes(String source, byte[] bytes, Options options) {
    return check(Analysis.ofBytes(source, bytes, options));
  }

  private CheckedModelfile check(Analysis analysis) {
    replacements.forEach(analysis::edit);
    Model model = analysis.check(name).orElse(null);
    Diagnostics diagnostics = analysis.diagnostics();
    Mir identifier = mir == null ? null : MirCheck.check(mir, diagnostics).orElse(null);
    if (model != null) {
      Requirements.checkCapabilities(model, wanted, diagnostics);
    }
    return new CheckedModelfile(analysis, model, identifier, name);
  }
}
