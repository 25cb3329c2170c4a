package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.diagnostic.Code;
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
 */
public record Options(
    @Nullable Dialect dialect, Set<Code> suppressed, FileCheck files, @Nullable Path directory) {
  public static final Options DEFAULT = new Options(null, Set.of(), FileCheck.IGNORE, null);

  public Options withDialect(Dialect other) {
    return new Options(requireNonNull(other, "dialect"), suppressed, files, directory);
  }

  /**
   * Adds codes to suppress.
   *
   * @throws IllegalArgumentException if one is not a code
   */
  public Options suppressing(List<String> codes) {
    Set<Code> all = EnumSet.noneOf(Code.class);
    all.addAll(suppressed);
    codes.forEach(code -> all.add(Code.named(code)));
    return new Options(dialect, Collections.unmodifiableSet(all), files, directory);
  }

  public Options withFiles(FileCheck other) {
    return new Options(dialect, suppressed, requireNonNull(other, "files"), directory);
  }

  public Options withDirectory(@Nullable Path other) {
    return new Options(dialect, suppressed, files, other);
  }

  /** Whether the disk may be asked if a FROM names a file. */
  boolean mayLookOnDisk() {
    return directory != null || files != FileCheck.IGNORE;
  }
}
