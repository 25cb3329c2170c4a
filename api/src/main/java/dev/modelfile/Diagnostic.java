package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One mistake in a Modelfile: where it is, what is wrong and what to write. {@link #toString()}
 * shows it as a compiler would:
 *
 * <pre>
 * support.Modelfile:4:11: error: unknown parameter 'max_tokens' [unknown-parameter]
 *     4 | PARAMETER max_tokens 256
 *       |           ^^^^^^^^^^
 *   Ollama calls this num_predict.
 * </pre>
 */
public final class Diagnostic {
  private final Severity severity;
  private final String code;
  private final String message;
  private final String source;
  private final int line;
  private final int column;
  private final String excerpt;
  private final String fix;

  private Diagnostic(Builder builder) {
    this.severity = builder.severity;
    this.code = builder.code;
    this.message = builder.message;
    this.source = builder.source;
    this.line = builder.line;
    this.column = builder.column;
    this.excerpt = builder.excerpt;
    this.fix = builder.fix;
  }

  /** Starts a diagnostic, at the first line and column of a source named {@code Modelfile}. */
  public static Builder builder(Severity severity, String code, String message) {
    return new Builder(severity, code, message);
  }

  /** Returns how much it matters. */
  public Severity severity() {
    return severity;
  }

  /** Returns the stable name of the rule, such as {@code unknown-parameter}. */
  public String code() {
    return code;
  }

  /** Returns what is wrong, on one line. */
  public String message() {
    return message;
  }

  /** Returns the path or name of what was read. */
  public String source() {
    return source;
  }

  /** Returns the line, from 1. */
  public int line() {
    return line;
  }

  /** Returns the column, from 1, in Unicode code points. */
  public int column() {
    return column;
  }

  /** Returns the source line with carets under it, or empty text. */
  public String excerpt() {
    return excerpt;
  }

  /** Returns what to do about it, or empty text. */
  public String fix() {
    return fix;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Diagnostic that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(severity, code, message, source, line, column, excerpt, fix);
  }

  @Override
  public String toString() {
    String level = severity.name().toLowerCase(Locale.ROOT);
    return (source + ":" + line + ":" + column + ": " + level + ": " + message + " [" + code + "]")
        + (excerpt.isEmpty() ? "" : "\n" + excerpt)
        + (fix.isEmpty() ? "" : "\n  " + fix);
  }

  /** Builds a {@link Diagnostic}. */
  public static final class Builder {
    private final Severity severity;
    private final String code;
    private final String message;
    private String source = "Modelfile";
    private int line = 1;
    private int column = 1;
    private String excerpt = "";
    private String fix = "";

    private Builder(Severity severity, String code, String message) {
      this.severity = requireNonNull(severity, "severity");
      this.code = requireNonNull(code, "code");
      this.message = requireNonNull(message, "message");
    }

    /** Sets the position. */
    public Builder at(String source, int line, int column) {
      this.source = requireNonNull(source, "source");
      this.line = line;
      this.column = column;
      return this;
    }

    /** Sets the source line and carets. */
    public Builder excerpt(String excerpt) {
      this.excerpt = requireNonNull(excerpt, "excerpt");
      return this;
    }

    /** Sets what to do about it. */
    public Builder fix(String fix) {
      this.fix = requireNonNull(fix, "fix");
      return this;
    }

    /** Returns the diagnostic. */
    public Diagnostic build() {
      return new Diagnostic(this);
    }
  }
}
