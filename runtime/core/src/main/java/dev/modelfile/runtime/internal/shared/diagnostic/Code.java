package dev.modelfile.runtime.internal.shared.diagnostic;

import dev.modelfile.Dialect;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Every diagnostic code, with its usual severity. A test holds {@code docs/diagnostics.md} in step.
 */
public enum Code {
  ENCODING(Level.STRICT_ERROR),
  NOT_A_MODELFILE(Level.ERROR),
  TOO_LARGE(Level.ERROR),
  UNKNOWN_INSTRUCTION(Level.ERROR),
  MISSING_VALUE(Level.STRICT_ERROR),
  UNCLOSED_QUOTE(Level.ERROR),
  SWALLOWED_INSTRUCTION(Level.STRICT_ERROR),
  TRAILING_COMMENT(Level.STRICT_ERROR),
  PARAMETER_SYNTAX(Level.ERROR),
  NOT_PORTABLE(Level.WARNING),

  MISSING_FROM(Level.ERROR),
  DUPLICATE_INSTRUCTION(Level.STRICT_ERROR),
  UNKNOWN_ROLE(Level.ERROR),
  INVALID_MODEL_NAME(Level.ERROR),
  INVALID_VERSION(Level.ERROR),
  OLLAMA_VERSION(Level.WARNING),
  UNKNOWN_CAPABILITY(Level.ERROR),
  UNKNOWN_RENDERER(Level.WARNING),
  UNKNOWN_PARSER(Level.WARNING),
  UNWRITABLE_TEXT(Level.ERROR),

  UNKNOWN_PARAMETER(Level.ERROR),
  DEPRECATED_PARAMETER(Level.WARNING),
  INVALID_VALUE(Level.ERROR),
  UNUSUAL_VALUE(Level.WARNING),
  DUPLICATE_PARAMETER(Level.WARNING),
  SUSPICIOUS_STOP(Level.WARNING),

  TEMPLATE_SYNTAX(Level.ERROR),
  JINJA_TEMPLATE(Level.STRICT_ERROR),
  UNKNOWN_FIELD(Level.STRICT_ERROR),
  TYPE_MISMATCH(Level.STRICT_ERROR),
  UNAVAILABLE_FIELD(Level.WARNING),
  RENDER_UNSUPPORTED(Level.NOTE),
  SYSTEM_UNUSED(Level.WARNING),
  PROMPT_UNUSED(Level.WARNING),
  TEMPLATE_IGNORED(Level.WARNING),
  MISSING_CAPABILITY(Level.ERROR),

  FILE_NOT_FOUND(Level.ERROR),
  INVALID_WEIGHTS(Level.ERROR),
  ADAPTER_MISMATCH(Level.ERROR),
  CONTEXT_EXCEEDED(Level.WARNING),
  WINDOW_MISMATCH(Level.NOTE),
  UNKNOWN_TOKEN(Level.WARNING),
  MISSING_STOP(Level.WARNING),
  MISSING_TEMPLATE(Level.WARNING),
  CAPABILITY_LOST(Level.WARNING),
  TEMPLATE_MISMATCH(Level.WARNING),
  DUPLICATE_BOS(Level.WARNING),
  LOCK_OUTDATED(Level.WARNING),
  INVALID_LOCK(Level.ERROR),
  REPLY_UNCLOSED(Level.WARNING),
  REPLY_UNOPENED(Level.WARNING),
  REPLY_MISMATCH(Level.WARNING),
  SYSTEM_REPEATED(Level.WARNING),
  MESSAGE_UNUSED(Level.WARNING),
  TOOLS_UNUSED(Level.WARNING),
  TOOL_CALLS_UNPARSED(Level.WARNING),
  STRUCT_PRINTED(Level.WARNING),
  THINKING_UNPARSED(Level.WARNING),
  NOT_EXPANDED(Level.WARNING),

  INVALID_MIR(Level.ERROR),

  RESOURCE_NOT_FOUND(Level.ERROR),
  INVALID_ANNOTATION(Level.ERROR),
  CONTRACT_MISMATCH(Level.ERROR),
  DUPLICATE_CLASS(Level.ERROR),
  DUPLICATE_NAME(Level.WARNING),
  INVALID_PARENT(Level.ERROR),
  INVALID_SETTING(Level.WARNING),
  UNUSED_SUPPRESSION(Level.NOTE);

  private enum Level {
    ERROR,
    /** An error, except that the OLLAMA dialect only warns. */
    STRICT_ERROR,
    WARNING,
    NOTE
  }

  private final Level level;
  private final String id = name().toLowerCase(Locale.ROOT).replace('_', '-');

  Code(Level level) {
    this.level = level;
  }

  /**
   * Finds a code by its public name.
   *
   * @throws IllegalArgumentException with the nearest name
   */
  public static Code named(String id) {
    for (Code code : values()) {
      if (code.id.equals(id)) {
        return code;
      }
    }
    String hint =
        Spelling.nearest(id, Stream.of(values()).map(Code::id).toList(), 3)
            .map(nearest -> "; did you mean '" + nearest + "'?")
            .orElse("; a code is the name in brackets after a message");
    throw new IllegalArgumentException("unknown diagnostic code " + Characters.quoted(id) + hint);
  }

  /**
   * Like {@link #named}, for a code to silence.
   *
   * @throws IllegalArgumentException also if it is always an error
   */
  public static Code toSuppress(String id) {
    Code code = named(id);
    boolean mayBeMilder =
        List.of(
                UNKNOWN_CAPABILITY,
                UNKNOWN_PARAMETER,
                UNKNOWN_ROLE,
                MISSING_CAPABILITY,
                FILE_NOT_FOUND,
                INVALID_WEIGHTS)
            .contains(code);
    if (code.level == Level.ERROR && !mayBeMilder) {
      throw new IllegalArgumentException(
          "'" + id + "' is an error, and only warnings and notes can be suppressed");
    }
    return code;
  }

  public String id() {
    return id;
  }

  public Severity severity(Dialect dialect) {
    boolean error =
        level == Level.ERROR || (level == Level.STRICT_ERROR && dialect == Dialect.STRICT);
    return error ? Severity.ERROR : level == Level.NOTE ? Severity.NOTE : Severity.WARNING;
  }
}
