package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every check on a Modelfile's TEMPLATE. */
public final class TemplateCheck {
  private static final Pattern JINJA_TAG =
      Pattern.compile(
          "\\{%[-+]?\\s*+(if|elif|else|endif|for|endfor|set|macro|endmacro|generation)\\b");
  private static final Pattern JINJA_VALUE =
      Pattern.compile(
          "\\{\\{-?\\s*+(bos_token|eos_token|add_generation_prompt|raise_exception|messages?\\s*+[\\[.])");
  private static final Pattern PASS_THROUGH =
      Pattern.compile("\\s*+\\{\\{-?\\s*+\\.Prompt\\s*+-?}}\\s*+");

  private TemplateCheck() {}

  /**
   * Checks a template, and returns it ready to render unless it does not parse.
   *
   * @param system the SYSTEM instruction, if it has any text
   * @param hasRenderer whether a RENDERER makes the prompt instead
   */
  public static Optional<Program> check(
      Instruction template,
      @Nullable Instruction system,
      boolean hasRenderer,
      Diagnostics diagnostics) {
    String source = template.value();
    Span span = template.valueSpan();
    Program program;
    try {
      program = Program.of(source);
    } catch (TemplateError error) {
      if (!reportJinja(Severity.ERROR, source, span, diagnostics)) {
        diagnostics.report(
            error.isPastLimit() ? Code.TOO_LARGE : Code.TEMPLATE_SYNTAX,
            error.within(span),
            error.problem(),
            error.fix());
      }
      return Optional.empty();
    }
    if (hasJinjaInText(program)) {
      reportJinja(
          diagnostics.isStrict() ? Severity.ERROR : Severity.WARNING, source, span, diagnostics);
      return Optional.of(program);
    }
    TypeDiagnostics types = new TypeDiagnostics(span, diagnostics);
    TypeChecker.check(program, types);
    if (hasRenderer && !isPassThrough(program)) {
      diagnostics.report(
          Code.TEMPLATE_IGNORED,
          template.keywordSpan(),
          "Ollama uses the RENDERER, and ignores this TEMPLATE",
          "Remove one of them.");
    } else if (!hasRenderer && !types.explainsLostText()) {
      checkWhatComesOut(program, template, system, diagnostics);
    }
    return Optional.of(program);
  }

  /** Whether it is the template that stands for having none, as {@code ollama show} writes it. */
  public static boolean isPassThrough(Program program) {
    return PASS_THROUGH.matcher(program.source()).matches();
  }

  private static void checkWhatComesOut(
      Program program,
      Instruction template,
      @Nullable Instruction system,
      Diagnostics diagnostics) {
    Trials trials = new Trials(program);
    boolean seesMessages = program.chatMode() == ChatValues.Mode.MESSAGES;
    if (system != null && trials.losesSystemText()) {
      diagnostics.report(
          Code.SYSTEM_UNUSED,
          system.keywordSpan(),
          "the TEMPLATE never puts this SYSTEM text in the prompt",
          seesMessages
              ? "Print {{ .System }}, or the .Content of system messages."
              : "Print {{ .System }} before {{ .Response }}.");
    }
    if (trials.losesUserText()) {
      diagnostics.report(
          Code.PROMPT_UNUSED,
          template.keywordSpan(),
          "this TEMPLATE never puts the user's text in the prompt",
          seesMessages
              ? "Print the .Content of user messages."
              : "Print {{ .Prompt }} before {{ .Response }}.");
    }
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
          if (node instanceof Node.Text text && JINJA_TAG.matcher(text.text()).find()) {
            tagged.add(node);
          }
        });
    return !tagged.isEmpty();
  }

  private static boolean reportJinja(
      Severity severity, String source, Span span, Diagnostics diagnostics) {
    Optional<Matcher> first =
        Stream.of(JINJA_TAG, JINJA_VALUE)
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
