package dev.modelfile.runtime;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.files.ResourceNames;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.FileErrors;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads Modelfiles with a set of options. Each option returns a new reader.
 *
 * <pre>{@code
 * Report report = Modelfiles.reader().dialect(Dialect.OLLAMA).suppress("unusual-value").check(path);
 * }</pre>
 */
public final class ModelfileReader {
  static final String UNNAMED = "Modelfile";

  private final Options options;

  ModelfileReader(Options options) {
    this.options = options;
  }

  /**
   * Sets how much to accept. Until then it is STRICT, except for the output of {@code ollama show}.
   */
  public ModelfileReader dialect(Dialect dialect) {
    return new ModelfileReader(options.withDialect(dialect));
  }

  /**
   * Silences more warnings. {@code unknown-parameter} lets such parameters through.
   *
   * @throws IllegalArgumentException if one is not a diagnostic code
   */
  public ModelfileReader suppress(String... codes) {
    return new ModelfileReader(options.suppressing(List.of(codes)));
  }

  /** Sets what to do about local weights, which are otherwise not opened. */
  public ModelfileReader files(FileCheck files) {
    return new ModelfileReader(options.withFiles(files));
  }

  /**
   * Sets the version of Ollama to check against and to render as, such as {@code 0.24} or {@code
   * 0.34.1}. Until then it is that of the base's entry in the lock, or else the newest that this
   * library knows.
   *
   * @throws IllegalArgumentException if it is not a version
   */
  public ModelfileReader ollama(String version) {
    return new ModelfileReader(options.withTarget(options.target().withVersion(version)));
  }

  /**
   * Reads an {@code ollama.lock}, so that each Modelfile is checked and rendered with its base. If
   * the lock is damaged, each check reports {@code invalid-lock}.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public ModelfileReader lock(Path file) {
    return new ModelfileReader(withLock(options, file));
  }

  static Options withLock(Options options, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return options.withTarget(options.target().withLock(file.toString(), in));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  /**
   * Takes the part of a lock that describes one base.
   *
   * @deprecated Classes that 0.2.0 generated call this. Programs call {@link #lock}.
   * @hidden
   */
  @Deprecated(since = "0.3.0")
  @SuppressWarnings("InvalidBlockTag")
  public ModelfileReader lockText(String text) {
    return withLockEntry(text);
  }

  /**
   * Reads text that the compiler has checked.
   *
   * @deprecated Classes that 0.2.0 generated call this. Programs call {@link #parse}.
   * @hidden
   */
  @Deprecated(since = "0.3.0")
  @SuppressWarnings("InvalidBlockTag")
  public ModelSpec parseChecked(String text) {
    ModelSpec spec = gather(text);
    // A template that does not parse shows that no compiler saw this text.
    return spec.template().isPresent() && spec.model().template() == null ? parse(text) : spec;
  }

  ModelfileReader withLockEntry(String text) {
    return new ModelfileReader(options.withTarget(options.target().withLockText(text)));
  }

  Options options() {
    return options;
  }

  /** Takes the values of a text without trying its template. */
  ModelSpec gather(String text) {
    Analysis analysis = Analysis.ofText(UNNAMED, text, options);
    return Report.of(analysis.gather(), analysis.diagnostics()).orElseThrow();
  }

  /**
   * Reads text.
   *
   * @throws ModelfileException with every error in it
   */
  public ModelSpec parse(String text) {
    return checkText(text).orElseThrow();
  }

  /**
   * Reads a file in UTF-8, or in UTF-16 with a byte order mark.
   *
   * @throws ModelfileException with every error in it
   * @throws UncheckedIOException if it cannot be read
   */
  public ModelSpec load(Path file) {
    return check(file).orElseThrow();
  }

  /**
   * Reads a stream, and leaves it open.
   *
   * @throws ModelfileException with every error in it
   * @throws UncheckedIOException if it cannot be read
   */
  public ModelSpec load(InputStream in) {
    return check(in).orElseThrow();
  }

  /**
   * Reads a resource, looked up as {@code @Modelfile} does: beside the class, and then from the
   * root. A leading {@code /} means the root only.
   *
   * <p>In a named module, a resource that lies in a package can be read only if the module opens
   * that package to {@code dev.modelfile.runtime}.
   *
   * @throws ModelfileException with every error in it
   * @throws UncheckedIOException if there is no such resource, or it cannot be read
   */
  public ModelSpec loadResource(Class<?> owner, String name) {
    try (InputStream in = ResourceNames.open(owner, name)) {
      return Report.of(Analysis.ofStream(name, in, options)).orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(
          Characters.visible("cannot read the resource '" + name + "': " + e.getMessage()), e);
    }
  }

  /** Checks text. Bad content never throws. */
  public Report checkText(String text) {
    return Report.of(Analysis.ofText(UNNAMED, text, options));
  }

  /**
   * Checks text as if it were saved in a file, as an editor needs to. The file is not opened: it
   * gives the diagnostics their source, and relative paths their start.
   */
  public Report checkText(String text, Path file) {
    return Report.of(Analysis.ofText(file.toString(), text, optionsFor(file)));
  }

  /**
   * Checks a file. Bad content never throws.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Report check(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return check(in, file);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  /**
   * Checks a stream as if it were a file, as {@link #checkText(String, Path)} does, and leaves it
   * open.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Report check(InputStream in, Path file) {
    try {
      return Report.of(Analysis.ofStream(file.toString(), requireStream(in), optionsFor(file)));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  /**
   * Checks a stream, and leaves it open. Bad content never throws.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Report check(InputStream in) {
    try {
      return Report.of(Analysis.ofStream(UNNAMED, requireStream(in), options));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the Modelfile: " + e.getMessage(), e);
    }
  }

  private Options optionsFor(Path file) {
    return options.withDirectory(file.toAbsolutePath().getParent());
  }

  /** A null stream is how {@code getResourceAsStream} says that it found nothing. */
  private static InputStream requireStream(@Nullable InputStream in) throws FileNotFoundException {
    if (in == null) {
      throw new FileNotFoundException(
          "the stream is null, as it is when a resource is not found. Correct the resource's name,"
              + " or use loadResource, which says where it looked.");
    }
    return in;
  }
}
