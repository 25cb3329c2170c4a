package dev.modelfile.processor.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.ResourceFolder;
import dev.modelfile.runtime.internal.shared.project.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Java sources that are compiled together.
 *
 * @param roots the folders in which their packages start
 * @param classPath what they compile against, as far as that is known
 * @param searchPath where their Modelfiles are
 */
public record Sources(List<Path> roots, List<Path> classPath, SearchPath searchPath) {
  private static final Pattern ANNOTATION = Pattern.compile("@(dev\\.modelfile\\.)?Modelfile");
  private static final Pattern PACKAGE =
      Pattern.compile("(?m)^[^*/\\n]*?\\bpackage\\s+([^\\s;]+)\\s*;");

  /** Whether a Java file seems to have one of our annotations. Only a compiler can be sure. */
  public static boolean mayBeAnnotated(Path javaFile) throws IOException {
    return Files.isRegularFile(javaFile)
        && ANNOTATION.matcher(Files.readString(javaFile, ISO_8859_1)).find();
  }

  /**
   * Returns the sources around a Java file, by the conventions of Maven and Gradle.
   *
   * @param searched the folder that the file was found in, which stands in for a module if need be
   */
  public static Sources around(Path javaFile, Path searched) throws IOException {
    Path root = rootOf(javaFile);
    Path sourceSet = root.resolve("..").normalize();
    if (!root.endsWith("java") || !sourceSet.resolve("..").normalize().endsWith("src")) {
      List<ResourceFolder> resources = List.of(uncopied(searched), uncopied(root));
      BuildLayout layout = new BuildLayout(new Places(searched).module(), resources);
      return new Sources(List.of(root), List.of(), new SearchPath("", null, layout));
    }
    Path main = sourceSet.resolveSibling("main");
    BuildLayout layout =
        new BuildLayout(
            sourceSet.resolve("../..").normalize(),
            List.of(uncopied(sourceSet.resolve("resources")), uncopied(main.resolve("resources"))));
    return new Sources(
        List.of(root, main.resolve("java")), List.of(), new SearchPath("", null, layout));
  }

  /** With no build running, a copy in its output may be stale. */
  private static ResourceFolder uncopied(Path folder) {
    return new ResourceFolder(folder, folder, "", false);
  }

  private static Path rootOf(Path javaFile) throws IOException {
    Path folder = requireNonNull(javaFile.getParent());
    Matcher declared = PACKAGE.matcher(new String(Files.readAllBytes(javaFile), UTF_8));
    if (!declared.find()) {
      return folder;
    }
    List<String> names = new ArrayList<>(List.of(declared.group(1).split("\\.", -1)));
    Path root = folder;
    while (!names.isEmpty()
        && String.valueOf(root.getFileName()).equals(names.remove(names.size() - 1))) {
      root = requireNonNull(root.getParent());
    }
    return root;
  }
}
