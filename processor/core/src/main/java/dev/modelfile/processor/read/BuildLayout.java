package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Leads from the output folders of Maven and Gradle back to the resources that the user edits. */
final class BuildLayout {
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(.*)/(?:target/classes|target/(test)-classes|build/(?:classes/java|resources)/(\\w+))");

  private BuildLayout() {}

  /** Returns the {@code src/main/resources}, or its like, that belongs to an output folder. */
  static Optional<Path> resourcesFor(Path output) {
    Matcher layout =
        OUTPUT.matcher(
            output.toAbsolutePath().normalize().toString().replace(File.separatorChar, '/'));
    if (!layout.matches()) {
      return Optional.empty();
    }
    String sourceSet =
        requireNonNullElse(layout.group(2), requireNonNullElse(layout.group(3), "main"));
    return Optional.of(Path.of(layout.group(1) + "/", "src", sourceSet, "resources"));
  }

  /** Returns the file that a resource was copied from, or the resource itself. */
  static Path originalOf(Path file, String name) {
    Path root = file;
    for (int depth = Path.of(name).getNameCount(); depth > 0; depth--) {
      root = root.resolve("..");
    }
    return resourcesFor(root)
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .orElse(file);
  }
}
