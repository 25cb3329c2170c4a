package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.check.TemplateVerdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One Modelfile under review: what every rule may ask about it, and where to report.
 *
 * @param origins the instruction that gave each of the Modelfile's own values, by its key in {@code
 *     ModelSpec.toMap()}
 * @param found the codes that the rules have reported so far, silenced or not
 */
public record Review(
    Effective model,
    List<Instruction> instructions,
    Map<String, Instruction> origins,
    TemplateVerdict verdict,
    Diagnostics diagnostics,
    Set<Code> found) {
  public Review(
      Effective model,
      List<Instruction> instructions,
      Map<String, Instruction> origins,
      TemplateVerdict verdict,
      Diagnostics diagnostics) {
    this(model, instructions, origins, verdict, diagnostics, EnumSet.noneOf(Code.class));
  }

  /**
   * Returns the instruction that sets a value, or the first for a list. It is null if the Modelfile
   * itself does not set it.
   */
  @Nullable Instruction own(String key) {
    return model.isOwn(key) ? origins.get(key) : null;
  }

  void report(Code code, Span span, String problem, String fix) {
    report(code, span, problem, Advice.of(fix));
  }

  void report(Code code, Span span, String problem, Advice advice) {
    found.add(code);
    diagnostics.report(Severity.WARNING, code, span, problem, advice);
  }

  @Nullable Instruction ownTemplate() {
    return own(Keyword.TEMPLATE.id());
  }

  /** Returns the instructions that set a value or add to it, up to a number of them. */
  List<Instruction> lines(Keyword keyword, String parameter, int most) {
    List<Instruction> lines = new ArrayList<>();
    for (int i = 0; i < instructions.size() && lines.size() < most; i++) {
      Instruction line = instructions.get(i);
      if (line.setsSameAs(keyword, parameter) && !line.isDamaged()) {
        lines.add(line);
      }
    }
    return lines;
  }

  /**
   * Points at the last place where a text stands in an instruction's value, or else at its keyword.
   */
  static Span spanOf(String text, Instruction line) {
    int at = text.isEmpty() ? -1 : line.value().lastIndexOf(text);
    return at < 0 ? line.keywordSpan() : line.valueSpan().part(at, at + text.length());
  }
}
