package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.parse.MisspeltWords;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checks on a Modelfile's TEMPLATE that need no sample chat: its syntax and its types. */
public final class TemplateCheck {
  /** Compiled only for a template that may be Jinja. */
  private static final class JinjaSigns {
    static final Pattern TAG =
        Pattern.compile(
            "\\{%[-+]?\\s*+(if|elif|else|endif|for|endfor|set|macro|endmacro|generation)\\b");
    static final Pattern VALUE =
        Pattern.compile(
            "\\{\\{-?\\s*+(bos_token|eos_token|add_generation_prompt|raise_exception|messages?\\s*+[\\[.])");
  }

  private TemplateCheck() {}

  /** Returns the template ready to render, or reports why it does not parse. */
  public static Optional<Program> parse(Instruction template, Diagnostics diagnostics) {
    String source = template.value();
    Span span = template.valueSpan();
    try {
      return Optional.of(Program.of(source));
    } catch (TemplateError error) {
      if (!reportJinja(Severity.ERROR, source, span, diagnostics)) {
        diagnostics.report(
            error.isPastLimit() ? Code.TOO_LARGE : Code.TEMPLATE_SYNTAX,
            error.within(span),
            error.problem(),
            error.advice(span));
        if (diagnostics.isForFixing() && error.hasEdit()) {
          for (TemplateError later :
              MisspeltWords.in(
                  source, error.within(span).start() - span.start(), diagnostics.mostHeld())) {
            diagnostics.report(
                Code.TEMPLATE_SYNTAX, later.within(span), later.problem(), later.advice(span));
          }
        }
      }
      return Optional.empty();
    }
  }

  /**
   * Checks the types in every branch.
   *
   * @param isInUse false if something else builds the prompt, so that what it would print does not
   *     matter
   */
  public static TemplateVerdict check(
      Program program,
      Instruction template,
      boolean isInUse,
      ServerHabits habits,
      Diagnostics diagnostics) {
    if (hasJinjaInText(program)) {
      reportJinja(
          diagnostics.isStrict() ? Severity.ERROR : Severity.WARNING,
          program.source(),
          template.valueSpan(),
          diagnostics);
      return TemplateVerdict.JINJA;
    }
    TypeDiagnostics types = new TypeDiagnostics(template.valueSpan(), isInUse, habits, diagnostics);
    TypeChecker.check(program, types);
    return types.finish();
  }

  /** A tag in a string literal or a comment is no sign of Jinja. */
  private static boolean hasJinjaInText(Program program) {
    if (!program.source().contains("{%")) {
      return false;
    }
    List<Node> tagged = new ArrayList<>();
    Tree.forEachNode(
        program.tree().main().body(),
        node -> {
          if (node instanceof Node.Text text && JinjaSigns.TAG.matcher(text.text()).find()) {
            tagged.add(node);
          }
        });
    return !tagged.isEmpty();
  }

  private static boolean reportJinja(
      Severity severity, String source, Span span, Diagnostics diagnostics) {
    Optional<Matcher> first =
        Stream.of(JinjaSigns.TAG, JinjaSigns.VALUE)
            .map(sign -> sign.matcher(source))
            .filter(Matcher::find)
            .min(Comparator.comparingInt(Matcher::start));
    first.ifPresent(
        sign ->
            diagnostics.report(
                severity,
                Code.JINJA_TEMPLATE,
                span.part(sign.start(), sign.end()),
                "this is a Jinja template, and Ollama reads Go templates",
                "Rewrite it with {{ range .Messages }}, or remove TEMPLATE to use the base"
                    + " model's."));
    return first.isPresent();
  }
}
