package dev.modelfile.runtime.internal.shared.options;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to read a Modelfile.
 *
 * @param dialect null to let the text decide
 * @param directory where relative paths start, if known
 * @param settingsFindings the mistakes in the {@code modelfile.properties} that gave some of these
 * @param target the server and the base to judge it against
 */
public record Options(
    @Nullable Dialect dialect,
    Set<Code> suppressed,
    FileCheck files,
    @Nullable Path directory,
    Target target,
    @Nullable Parents parents,
    @Nullable Diagnostics settingsFindings) {
  public static final Options DEFAULT =
      new Options(null, Set.of(), FileCheck.IGNORE, null, Target.UNKNOWN, null, null);

  public Options withDialect(Dialect other) {
    return new Options(
        requireNonNull(other, "dialect"),
        suppressed,
        files,
        directory,
        target,
        parents,
        settingsFindings);
  }

  /**
   * Adds codes to suppress.
   *
   * @throws IllegalArgumentException if one is not a code
   */
  public Options suppressing(List<String> codes) {
    Set<Code> all = EnumSet.noneOf(Code.class);
    all.addAll(suppressed);
    for (String code : codes) {
      all.add(Code.named(code));
    }
    return new Options(
        dialect,
        Collections.unmodifiableSet(all),
        files,
        directory,
        target,
        parents,
        settingsFindings);
  }

  public Options withFiles(FileCheck other) {
    return new Options(
        dialect,
        suppressed,
        requireNonNull(other, "files"),
        directory,
        target,
        parents,
        settingsFindings);
  }

  public Options withDirectory(@Nullable Path other) {
    return new Options(dialect, suppressed, files, other, target, parents, settingsFindings);
  }

  public Options withTarget(Target other) {
    return new Options(dialect, suppressed, files, directory, other, parents, settingsFindings);
  }

  public Options withParents(@Nullable Parents other) {
    return new Options(dialect, suppressed, files, directory, target, other, settingsFindings);
  }

  public Options withSettingsFindings(Diagnostics findings) {
    return new Options(dialect, suppressed, files, directory, target, parents, findings);
  }

  /** Whether the disk may be asked if a FROM names a file. */
  public boolean mayLookOnDisk() {
    return directory != null || files != FileCheck.IGNORE;
  }
}
