package dev.modelfile.runtime.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.modelfile.Dialect;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.diagnostic.Suppression;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.InvalidLock;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Directives;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.InstructionList;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.syntax.Layout;
import dev.modelfile.runtime.internal.syntax.OtherFormats;
import dev.modelfile.runtime.internal.syntax.Scanner;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the pipeline: scan a source, let the caller edit its instructions, then check them.
 */
public final class Analysis {
  private final Source source;
  private final Options options;
  private final Diagnostics diagnostics;
  private @Nullable InstructionList lines;

  private Analysis(Source source, Options chosen) {
    this(source, chosen, false);
  }

  private Analysis(Source source, Options chosen, boolean isForFixing) {
    Dialect dialect = chosen.dialect() == null ? Scanner.dialectOf(source) : chosen.dialect();
    this.source = source;
    this.options = chosen.withDialect(dialect);
    this.diagnostics = new Diagnostics(dialect, options.suppressed(), isForFixing);
  }

  /** Reads a stream, and no more of it than one byte past the limit. */
  public static Analysis ofStream(String name, InputStream in, Options options) throws IOException {
    return ofBytes(name, in.readNBytes(Limits.MODELFILE_BYTES + 1), options);
  }

  /** Like {@link #ofBytes}, but it goes on past the mistakes that can be shown. */
  public static Analysis forFixing(String name, byte[] bytes, Options options) {
    return bytes.length > Limits.MODELFILE_BYTES
        ? ofBytes(name, bytes, options)
        : new Analysis(Decoder.decode(name, bytes), options, true).scan();
  }

  public static Analysis ofBytes(String name, byte[] bytes, Options options) {
    return bytes.length > Limits.MODELFILE_BYTES
        ? tooLarge(name, new String(bytes, 0, 4, ISO_8859_1), options)
        : new Analysis(Decoder.decode(name, bytes), options).scan();
  }

  public static Analysis ofText(String name, String text, Options options) {
    return isTooLarge(text)
        ? tooLarge(name, text, options)
        : new Analysis(Source.of(name, text), options).scan();
  }

  /**
   * Takes instructions made by code, and gives them the lines that they would be written on.
   *
   * @param profiles the sources whose instructions keep their own lines
   */
  public static Analysis ofInstructions(
      String name, List<Instruction> instructions, Set<Source> profiles, Options options) {
    Source source = Source.exact(name, Layout.write(instructions, Instruction::value));
    if (isTooLarge(source.text())) {
      return tooLarge(name, source.text(), options);
    }
    Analysis analysis = new Analysis(source, options);
    analysis.lines = new InstructionList(Layout.gather(source, instructions, profiles));
    return analysis;
  }

  /** Takes a model's instructions where they stand, to check them against another target. */
  public static Analysis again(Model model, Target target) {
    Analysis analysis =
        new Analysis(model.origin(Keyword.FROM.id()).source(), model.options().withTarget(target));
    analysis.lines = new InstructionList(model.instructions());
    return analysis;
  }

  private static boolean isTooLarge(String text) {
    return text.length() > Limits.MODELFILE_BYTES
        || (text.length() > Limits.MODELFILE_BYTES / 3
            && Characters.utf8Length(text) > Limits.MODELFILE_BYTES);
  }

  private static Analysis tooLarge(String name, String start, Options options) {
    Analysis analysis = new Analysis(Source.exact(name, ""), options);
    Span nowhere = analysis.source.span(0, 0);
    if (!OtherFormats.reportWeights(start, nowhere, analysis.diagnostics)) {
      analysis.diagnostics.report(
          Code.TOO_LARGE,
          nowhere,
          "a Modelfile may have at most " + (Limits.MODELFILE_BYTES >> 20) + " MB",
          "Shorten it. If this is weights, name it in a Modelfile's FROM line.");
    }
    return analysis;
  }

  private Analysis scan() {
    Optional<List<Instruction>> instructions = Scanner.scan(source, diagnostics);
    if (instructions.isPresent()) {
      TextCheck.checkEncoding(source, instructions.get(), diagnostics);
      lines = new InstructionList(instructions.get());
    }
    return this;
  }

  /** Returns the instructions, or none if the source could not be read. */
  public List<Instruction> instructions() {
    return lines == null ? List.of() : lines.instructions();
  }

  /**
   * Changes the instructions before they are checked, unless the source could not be read. A line
   * that is replaced is not checked.
   */
  public void edit(Consumer<InstructionList> change) {
    if (lines == null) {
      return;
    }
    change.accept(lines);
    Set<Code> withinALine =
        EnumSet.of(Code.PARAMETER_SYNTAX, Code.TRAILING_COMMENT, Code.NOT_PORTABLE);
    for (Instruction replaced : lines.replaced()) {
      if (replaced.quoting() != Instruction.Quoting.DAMAGED) {
        diagnostics.withdraw(withinALine, replaced.lines());
      }
    }
  }

  /** Runs the checks. The model is whole only if {@link #diagnostics} then has no error. */
  public Optional<Model> check() {
    return check(null);
  }

  /** Like {@link #check()}, for a model that has a name from elsewhere than its comment. */
  public Optional<Model> check(@Nullable String givenName) {
    InvalidLock damage = options.target().damage();
    if (damage != null) {
      damage.reportTo(diagnostics);
    }
    if (options.settingsFindings() != null) {
      diagnostics.addAll(options.settingsFindings());
    }
    if (lines == null) {
      return Optional.empty();
    }
    Directives directives = obeyDirectives();
    StructureCheck structure = new StructureCheck(lines.instructions(), options, diagnostics);
    Model gathered =
        BaseCheck.resolveParent(
            structure.check(source), givenName == null ? name(directives) : givenName, diagnostics);
    Model model = EffectiveCheck.check(gathered, structure.sources(), diagnostics);
    if (options.parents() != null) {
      BaseCheck.noteOtherWindow(model, options.parents(), source, diagnostics);
    }
    checkDirectives(directives);
    return Optional.of(model);
  }

  private Directives obeyDirectives() {
    Directives directives = Directives.of(instructions());
    diagnostics.silence(directives.suppressions());
    return directives;
  }

  /** Returns the name that a comment gives the model, if it gives a valid one. */
  public @Nullable String name() {
    return name(Directives.of(instructions()));
  }

  static @Nullable String name(Directives directives) {
    Span name = directives.name();
    return name != null && ModelNames.isModelName(name.text()) ? name.text() : null;
  }

  private void checkDirectives(Directives directives) {
    for (Map.Entry<Span, String> mistake : directives.mistakes().entrySet()) {
      diagnostics.report(
          Code.INVALID_SETTING, mistake.getKey(), mistake.getValue(), "Correct it, or remove it.");
    }
    if (directives.name() != null && name(directives) == null) {
      diagnostics.report(
          Code.INVALID_SETTING,
          directives.name(),
          Characters.quoted(directives.name().text()) + " cannot name a model",
          "Use letters, digits, '-', '_' and '.', as in support or team/support:v2.");
    }
    // An error keeps some checks from running, so nothing is known of what they would have found.
    for (Suppression suppression :
        diagnostics.hasErrors() ? List.<Suppression>of() : directives.suppressions()) {
      // Whether another model differs depends on which others are checked.
      if (!diagnostics.hasUsed(suppression) && suppression.code() != Code.WINDOW_MISMATCH) {
        diagnostics.report(
            Code.UNUSED_SUPPRESSION,
            suppression.written(),
            (suppression.lines() == null ? "this file" : "the next instruction")
                + " draws no "
                + suppression.code().id()
                + ", so this silences nothing",
            "Remove it.");
      }
    }
  }

  /**
   * Gathers the values of a text that has passed {@link #check} before, without trying its template
   * or opening its weights again.
   */
  public Optional<Model> gather() {
    obeyDirectives();
    return lines == null
        ? Optional.empty()
        : Optional.of(new StructureCheck(lines.instructions(), options, diagnostics).check(source));
  }

  public Source source() {
    return source;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Returns the options, with the dialect that the text was read in. */
  public Options options() {
    return options;
  }
}
