package dev.modelfile.runtime.internal.shared.files;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The file names by which a Modelfile is found in a folder. */
public final class FileNames {
  private static final Pattern MODELFILE =
      Pattern.compile(
          "(?i)(?!\\.)(?:modelfile|(.+)\\.modelfile|modelfile\\.(?!(?:class|java|bak|orig|swp)$)(.*[^~]))");

  private static final Pattern BACKUP =
      Pattern.compile("(?i).*\\.(bak|backup|bkp|old|orig|rej|save|swo|swp|te?mp)[-_.0-9]*");

  /** {@code Modelfile.py} may be a script, or the Modelfile of a model that writes Python. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i).*\\.(adoc|bat|c|cpp|cs|csv|diff|docx?|gguf|go|gz|h|html?|ipynb|jar|js|jsonl?|kts?|lock"
              + "|log|markdown|mdx?|patch|pdf|png|properties|ps1|py|rb|rs|rst|sarif|sh|sha256|svg|toml|tsx?|xml|ya?ml|zip)");

  private static final Pattern FIRST_INSTRUCTION =
      Pattern.compile("\\s*(FROM|PARAMETER|SYSTEM|TEMPLATE)\\s.*");
  private static final int SNIFFED_BYTES = 1 << 14;

  private FileNames() {}

  /** Whether a search takes the file: it is named as one, and is no backup, document or script. */
  public static boolean isModelfile(Path file) {
    return hasModelfileName(file)
        && Files.isRegularFile(file)
        && (!mayBeOtherFormat(file) || startsWithInstruction(file));
  }

  /**
   * Like {@link #isModelfile(Path)}, for content that is not on disk. It is asked for only if the
   * name leaves a doubt.
   */
  public static boolean isModelfile(Path file, Supplier<byte[]> content) {
    return hasModelfileName(file)
        && (!mayBeOtherFormat(file) || startsWithInstruction(content.get()));
  }

  private static boolean hasModelfileName(Path file) {
    return MODELFILE.matcher(nameOf(file)).matches() && !BACKUP.matcher(nameOf(file)).matches();
  }

  private static boolean mayBeOtherFormat(Path file) {
    return OTHER_FORMAT.matcher(nameOf(file)).matches();
  }

  private static boolean startsWithInstruction(byte[] content) {
    return Decoder.decode("", content)
        .text()
        .lines()
        .filter(line -> !line.isBlank() && !line.stripLeading().startsWith("#"))
        .limit(1)
        .anyMatch(line -> FIRST_INSTRUCTION.matcher(line).matches());
  }

  private static boolean startsWithInstruction(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return startsWithInstruction(in.readNBytes(SNIFFED_BYTES));
    } catch (IOException unreadable) {
      // Whoever reads it next will say why.
      return true;
    }
  }

  /**
   * Returns the {@code x} of {@code x.Modelfile}, {@code Modelfile.x} or {@code x/Modelfile}, in
   * any letter case. Hidden files and editors' backups do not count.
   */
  public static Optional<String> modelNameOf(Path file) {
    Matcher name = MODELFILE.matcher(nameOf(file));
    if (!name.matches()) {
      return Optional.empty();
    }
    String folder = String.valueOf(file.toAbsolutePath().resolve("..").normalize().getFileName());
    return Optional.of(
        requireNonNullElse(name.group(1), requireNonNullElse(name.group(2), folder)));
  }

  /** Spells a path from the working directory if it lies under that, and otherwise in full. */
  public static String shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    boolean isBelow = absolute.startsWith(here) && !absolute.equals(here);
    return (isBelow ? here.relativize(absolute) : absolute).toString();
  }

  /** Returns a folder's entries in order, without hidden ones. */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> !nameOf(entry).startsWith(".")).sorted().toList();
    }
  }

  public static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
