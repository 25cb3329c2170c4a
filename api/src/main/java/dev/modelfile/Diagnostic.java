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
  private final int endLine;
  private final int endColumn;
  private final String excerpt;
  private final String fix;
  private final List<Edit> edits;

  private Diagnostic(Builder builder) {
    this.severity = builder.severity;
    this.code = builder.code;
    this.message = builder.message;
    this.source = builder.source;
    this.line = builder.line;
    this.column = builder.column;
    this.endLine = builder.endLine;
    this.endColumn = builder.endColumn;
    this.edits = builder.edits;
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

  /** Returns the line on which the text at fault ends. */
  public int endLine() {
    return endLine;
  }

  /** Returns the column just after the text at fault. */
  public int endColumn() {
    return endColumn;
  }

  /**
   * Returns the changes that together mend the mistake, or none. They are in reading order, and do
   * not overlap.
   */
  public List<Edit> edits() {
    return edits;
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
    return List.of(
        severity, code, message, source, line, column, endLine, endColumn, excerpt, fix, edits);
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
    private int endLine = 1;
    private int endColumn = 1;
    private List<Edit> edits = List.of();
    private String excerpt = "";
    private String fix = "";

    private Builder(Severity severity, String code, String message) {
      this.severity = requireNonNull(severity, "severity");
      this.code = requireNonNull(code, "code");
      this.message = requireNonNull(message, "message");
    }

    /** Sets the position. The text at fault is empty until {@link #until} is called. */
    public Builder at(String source, int line, int column) {
      this.source = requireNonNull(source, "source");
      this.line = line;
      this.column = column;
      return until(line, column);
    }

    /** Sets the position just after the text at fault. */
    public Builder until(int endLine, int endColumn) {
      this.endLine = endLine;
      this.endColumn = endColumn;
      return this;
    }

    /** Sets the changes that together mend the mistake. */
    public Builder edits(List<Edit> edits) {
      this.edits = List.copyOf(edits);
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

  /**
   * A change to the text that was checked. Lines and columns count from 1, columns in Unicode code
   * points, and the end is just after the text to replace.
   */
  public static final class Edit {
    private final int line;
    private final int column;
    private final int endLine;
    private final int endColumn;
    private final String replacement;
    private final boolean safe;

    private Edit(
        int line, int column, int endLine, int endColumn, String replacement, boolean safe) {
      this.line = line;
      this.column = column;
      this.endLine = endLine;
      this.endColumn = endColumn;
      this.replacement = requireNonNull(replacement, "replacement");
      this.safe = safe;
    }

    /** Returns an edit. See {@link #isSafe()} for the last argument. */
    public static Edit of(
        int line, int column, int endLine, int endColumn, String replacement, boolean safe) {
      return new Edit(line, column, endLine, endColumn, replacement, safe);
    }

    /** Returns the line on which the text to replace starts. */
    public int line() {
      return line;
    }

    /** Returns the column at which it starts. */
    public int column() {
      return column;
    }

    /** Returns the line on which it ends. */
    public int endLine() {
      return endLine;
    }

    /** Returns the column just after it. */
    public int endColumn() {
      return endColumn;
    }

    /** Returns the new text, with LF for each line break. */
    public String replacement() {
      return replacement;
    }

    /**
     * Returns false if it is a guess, or changes the prompt, so that a person should look at it.
     */
    public boolean isSafe() {
      return safe;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Edit that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
      return fields().hashCode();
    }

    private List<Object> fields() {
      return List.of(line, column, endLine, endColumn, replacement, safe);
    }

    @Override
    public String toString() {
      return line + ":" + column + "-" + endLine + ":" + endColumn + " -> '" + replacement + "'";
    }
  }
}
