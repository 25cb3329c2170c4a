package dev.modelfile.runtime.internal.check;

import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Values;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each instruction in turn, and gathers the values that are in effect. */
final class StructureCheck {
  private final List<Instruction> instructions;
  private final Options options;
  private final Diagnostics diagnostics;
  private final Map<String, Instruction> origins = new HashMap<>();
  private final ParameterCheck parameters;
  private final Map<Keyword, Instruction> firstOfKind = new EnumMap<>(Keyword.class);
  private final Map<Keyword, String> texts = new EnumMap<>(Keyword.class);
  private final List<Instruction> files = new ArrayList<>();
  private final List<String> licenses = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();
  private final Set<String> capabilities = new LinkedHashSet<>();
  private @Nullable Instruction modelName;
  private boolean hasFrom;

  private boolean notedCrLf;

  StructureCheck(List<Instruction> instructions, Options options, Diagnostics diagnostics) {
    this.instructions = instructions;
    this.options = options;
    this.diagnostics = diagnostics;
    this.parameters = new ParameterCheck(instructions, origins, diagnostics);
  }

  /** Checks every instruction, and returns the model that they make. */
  Model check(Source source) {
    for (Instruction instruction : instructions) {
      accept(instruction);
    }
    return new Model(finish(source), instructions, origins, options, null);
  }

  private void accept(Instruction instruction) {
    Keyword keyword = instruction.keyword();
    hasFrom |= keyword == Keyword.FROM;
    if (keyword == Keyword.COMMENT
        || instruction.isDamaged()
        || !TextCheck.checkWritable(instruction, diagnostics)) {
      return;
    }
    boolean accepted =
        switch (keyword) {
          case PARAMETER -> acceptParameter(instruction);
          case MESSAGE -> acceptMessage(instruction);
          case CAPABILITY -> acceptCapability(instruction);
          default -> acceptPlain(keyword, instruction);
        };
    if (accepted) {
      TextCheck.checkCharacters(instruction, diagnostics);
      checkLowerCase(instruction);
      notedCrLf = notedCrLf || TextCheck.noteCrLf(instruction, diagnostics);
    }
  }

  private void checkLowerCase(Instruction instruction) {
    String written = instruction.writtenName();
    if (!written.equals(written.toLowerCase(Locale.ROOT))) {
      diagnostics.report(
          Code.NOT_PORTABLE,
          instruction.nameSpan(),
          "Ollama refuses capitals in " + Characters.quoted(written),
          Advice.safe(
              "Write " + instruction.name() + ".", instruction.nameSpan(), instruction.name()));
    }
  }

  private boolean acceptParameter(Instruction instruction) {
    String name = instruction.name();
    Keyword meant = ParameterNames.instructionNamed(name);
    if (meant == null) {
      return parameters.accept(name, instruction);
    }
    // Ollama files parameters and instructions under one set of names.
    boolean read = !diagnostics.isStrict() && meant != Keyword.FROM && meant != Keyword.MESSAGE;
    diagnostics.report(
        read ? Severity.WARNING : Severity.ERROR,
        Code.UNKNOWN_PARAMETER,
        instruction.nameSpan(),
        "unknown parameter '" + name + "'",
        "Write " + meant + " in place of " + instruction.label() + ".");
    return read && acceptPlain(meant, instruction);
  }

  private boolean acceptMessage(Instruction instruction) {
    String name = instruction.name();
    Role role =
        switch (name) {
          case "system" -> Role.SYSTEM;
          case "user" -> Role.USER;
          case "assistant" -> Role.ASSISTANT;
          default -> null;
        };
    if (role == null && !name.isEmpty()) {
      String roles = "A MESSAGE is from system, user or assistant.";
      String nearest = Spelling.nearest(name, List.of("system", "user", "assistant")).orElse(null);
      diagnostics.report(
          Code.UNKNOWN_ROLE,
          instruction.nameSpan(),
          "unknown role " + Characters.quoted(instruction.writtenName()),
          nearest == null
              ? Advice.of(roles)
              : Advice.unsafe(
                  "Did you mean " + nearest + "? " + roles, instruction.nameSpan(), nearest));
      return false;
    }
    if (!TextCheck.checkHasValue(instruction, true, diagnostics) || role == null) {
      return false;
    }
    messages.add(Message.of(role, instruction.value()));
    origins.putIfAbsent(Instruction.MESSAGES, instruction);
    return true;
  }

  private boolean acceptCapability(Instruction instruction) {
    if (!TextCheck.checkHasValue(instruction, false, diagnostics)
        || !checkNoComment(instruction, false)
        || !NameCheck.checkCapability(instruction, diagnostics)) {
      return false;
    }
    capabilities.add(instruction.value());
    origins.putIfAbsent(Keyword.CAPABILITY.id(), instruction);
    return true;
  }

  private boolean acceptPlain(Keyword keyword, Instruction instruction) {
    boolean takesAnyText = !keyword.isPath() && keyword != Keyword.REQUIRES;
    if (!TextCheck.checkHasValue(instruction, takesAnyText, diagnostics)
        || (!keyword.isProse() && !checkNoComment(instruction, takesAnyText))) {
      return false;
    }
    String value = instruction.value();
    if (keyword == Keyword.FROM) {
      return acceptFrom(instruction, value);
    }
    if (keyword == Keyword.REQUIRES && !Versions.isValid(value)) {
      diagnostics.report(
          Code.INVALID_VERSION,
          instruction.valueSpan(),
          Characters.quoted(value) + " is not a version",
          TextCheck.oddCharacter(value)
              .orElse("Name the oldest Ollama that will do, such as 0.14.0."));
      return false;
    }
    if (keyword == Keyword.RENDERER || keyword == Keyword.PARSER) {
      NameCheck.checkBuiltIn(keyword, instruction, diagnostics);
    }
    checkNotRepeated(keyword, instruction, keyword == Keyword.LICENSE);
    origins.put(keyword.id(), instruction);
    if (keyword == Keyword.LICENSE) {
      licenses.add(value);
    } else {
      texts.put(keyword, keyword == Keyword.REQUIRES ? Versions.withoutPrefix(value) : value);
    }
    return true;
  }

  /** Returns false if a comment after the value spoils it. */
  private boolean checkNoComment(Instruction instruction, boolean ollamaReadsIt) {
    Span comment = TextCheck.trailingComment(instruction, true).orElse(null);
    boolean isFileName =
        comment != null
            && instruction.keyword().isPath()
            && !Characters.isBlank(comment.source().peek(comment.start() + 1))
            && ModelNames.hasWeightsEnding(instruction.value());
    if (comment == null || isFileName) {
      return true;
    }
    boolean read = ollamaReadsIt && !diagnostics.isStrict();
    // A path such as ./take #2 may well have a # in it.
    boolean mayBePath =
        instruction.keyword().isPath()
            && !Characters.isBlank(comment.source().peek(comment.start() + 1))
            && (instruction.keyword() != Keyword.FROM
                || ModelNames.looksLikePath(instruction.value()));
    TextCheck.reportTrailingComment(
        read ? Severity.WARNING : Severity.ERROR,
        instruction,
        comment,
        !mayBePath && !ollamaReadsIt,
        diagnostics);
    return read;
  }

  private boolean acceptFrom(Instruction instruction, String from) {
    boolean isName = ModelNames.isName(from);
    // Whether a valid name is also a file matters only beside another FROM, or to a check of files.
    boolean worthLooking = options.mayLookOnDisk() && (!isName || !diagnostics.isStrict());
    boolean isFile =
        ModelNames.looksLikePath(from)
            || (worthLooking && ModelNames.find(from, options.directory()).isPresent());
    if (!isFile && !isName) {
      diagnostics.report(
          Code.INVALID_MODEL_NAME,
          instruction.valueSpan(),
          Characters.quoted(from) + " is neither a model's name nor a path",
          TextCheck.oddCharacter(from)
              .orElse(
                  ModelNames.adviceOnLength(from)
                      .orElse(
                          "Write a name such as llama3.2:3b, or a path such as ./model.gguf.")));
      return false;
    }
    checkNotRepeated(Keyword.FROM, instruction, isFile && modelName == null);
    if (isFile) {
      files.add(instruction);
    } else {
      modelName = instruction;
    }
    return true;
  }

  private void checkNotRepeated(Keyword keyword, Instruction instruction, boolean ollamaKeepsBoth) {
    Instruction first = firstOfKind.putIfAbsent(keyword, instruction);
    if (first != null && (diagnostics.isStrict() || !ollamaKeepsBoth)) {
      boolean dialectHelps =
          diagnostics.isStrict() && (keyword == Keyword.FROM || keyword == Keyword.LICENSE);
      diagnostics.report(
          Code.DUPLICATE_INSTRUCTION,
          instruction.keywordSpan(),
          keyword
              + " is on line "
              + first.keywordSpan().line()
              + " and again on line "
              + instruction.keywordSpan().line(),
          dialectHelps
              ? "Keep one, or use the OLLAMA dialect, which allows several."
              : "Keep one; Ollama uses only the last.");
    }
  }

  /** Returns the FROM instructions in effect: the last model name, or else every file. */
  List<Instruction> sources() {
    return modelName == null ? files : List.of(modelName);
  }

  private Values finish(Source source) {
    if (!hasFrom) {
      diagnostics.report(
          Code.MISSING_FROM,
          source.span(0, 0),
          "there is no FROM instruction",
          "Name the base model, as in FROM llama3.2.");
    }
    List<String> sources = new ArrayList<>();
    for (Instruction from : sources()) {
      origins.putIfAbsent(Keyword.FROM.id(), from);
      sources.add(from.value());
    }
    return new Values(
        Collections.unmodifiableList(sources),
        List.copyOf(licenses),
        texts,
        parameters.finish(),
        Collections.unmodifiableList(messages),
        List.copyOf(capabilities));
  }
}
