package dev.modelfile.processor.inputs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The folders of one compile. A compiler tells a processor only where the classes go, so the rest
 * comes from a {@link LayoutFile}, or from the conventions of Maven and Gradle.
 *
 * @param module the folder with the build file
 * @param resources in the order in which they are searched; for tests, the main ones come last
 */
public record BuildLayout(Path module, List<ResourceFolder> resources) {
  private static final Pattern MAVEN = Pattern.compile("(.*)/target/(?:(test)-)?classes");
  private static final Pattern GRADLE =
      Pattern.compile("(.*)/build/(?:classes/java|resources)/(\\w+)");

  /** Returns the usual layout around an output folder of Maven or Gradle. */
  public static Optional<BuildLayout> around(Path output) {
    String path = output.toString().replace(File.separatorChar, '/');
    Matcher maven = MAVEN.matcher(path);
    if (maven.matches()) {
      String sourceSet = requireNonNullElse(maven.group(2), "main");
      return Optional.of(usual(maven.group(1), sourceSet, output, "target/classes"));
    }
    return aroundGradle(output);
  }

  /** Like {@link #around}, for Gradle alone. */
  public static Optional<BuildLayout> aroundGradle(Path output) {
    Matcher gradle = GRADLE.matcher(output.toString().replace(File.separatorChar, '/'));
    return gradle.matches()
        ? Optional.of(
            usual(gradle.group(1), requireNonNull(gradle.group(2)), output, "build/resources/main"))
        : Optional.empty();
  }

  private static BuildLayout usual(
      String folder, String sourceSet, Path output, String mainOutput) {
    Path module = Path.of(folder + "/");
    List<ResourceFolder> resources = new ArrayList<>();
    resources.add(
        new ResourceFolder(module.resolve("src/" + sourceSet + "/resources"), output, "", false));
    if (sourceSet.equals("test")) {
      resources.add(
          new ResourceFolder(
              module.resolve("src/main/resources"), module.resolve(mainOutput), "", false));
    }
    return new BuildLayout(module, resources);
  }

  /** Returns each place that a path in an output could have been copied from. */
  public List<Path> originalsOf(Path copy) {
    List<Path> originals = new ArrayList<>();
    for (ResourceFolder folder : resources) {
      folder.originalOf(copy).filter(path -> !originals.contains(path)).ifPresent(originals::add);
    }
    return originals;
  }

  /** Whether this copy may differ from its original, by the build's own doing. */
  public boolean filters(Path copy) {
    for (ResourceFolder folder : resources) {
      if (folder.filtered() && folder.originalOf(copy).filter(Files::exists).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
