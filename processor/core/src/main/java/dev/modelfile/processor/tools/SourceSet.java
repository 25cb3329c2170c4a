package dev.modelfile.processor.tools;

import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.inputs.PropertiesFile;
import dev.modelfile.processor.inputs.ResourceFolder;
import dev.modelfile.runtime.internal.bridge.Release;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sources of a module that are compiled together.
 *
 * @param name {@code main} or {@code test}, or in Gradle any source set's
 */
public record SourceSet(
    String name,
    BuildLayout layout,
    Path buildFolder,
    Path output,
    List<Path> sourceRoots,
    Map<String, List<String>> options) {

  private static final Pattern OPTION = Pattern.compile("-A(modelfile\\.\\w+)=(.*)");

  /**
   * Starts one with no resources.
   *
   * @param options the values that the build gives each of the processor's options
   */
  public static SourceSet of(
      String name,
      Path module,
      Path buildFolder,
      Path output,
      List<Path> sourceRoots,
      Map<String, List<String>> options) {
    return new SourceSet(
        name, new BuildLayout(module, List.of()), buildFolder, output, sourceRoots, options);
  }

  /** Adds a folder of resources, with the parts of a {@link ResourceFolder}. */
  public SourceSet withResources(Path folder, Path copiedTo, String targetPath, boolean filtered) {
    List<ResourceFolder> resources = new ArrayList<>(layout.resources());
    resources.add(new ResourceFolder(folder, copiedTo, targetPath, filtered));
    return new SourceSet(
        name,
        new BuildLayout(layout.module(), resources),
        buildFolder,
        output,
        sourceRoots,
        options);
  }

  /** Adds the resources of other Gradle projects, of which a class path has only the classes. */
  SourceSet withResourcesOf(List<Path> classPath) {
    SourceSet all = this;
    for (Path entry : classPath) {
      BuildLayout other = BuildLayout.aroundGradle(entry).orElse(layout);
      if (!other.module().equals(layout.module())) {
        // The module's own folder is searched before any other project.
        all = all.equals(this) ? withResources(layout.module(), layout.module(), "", false) : all;
        Path folder = other.resources().get(0).folder();
        all = all.withResources(folder, folder, "", false);
      }
    }
    return all;
  }

  /** Finds the processor's options among a compiler's arguments. */
  public static Map<String, List<String>> optionsIn(List<String> arguments) {
    Map<String, List<String>> options = new TreeMap<>();
    for (String argument : arguments) {
      Matcher option = OPTION.matcher(argument);
      if (option.find()) {
        options.computeIfAbsent(option.group(1), name -> new ArrayList<>()).add(option.group(2));
      }
    }
    return options;
  }

  SearchPath searchPath() {
    List<String> chosen = options.getOrDefault(SearchPath.OPTION, List.of());
    return new SearchPath(String.join(File.pathSeparator, chosen), output, layout);
  }

  public Path module() {
    return layout.module();
  }

  public boolean isTest() {
    return name.equals("test");
  }

  LayoutFile layoutFile() {
    return LayoutFile.in(buildFolder, name);
  }

  /** Whether the processor was last told of this very layout. */
  boolean isDescribed() throws IOException {
    return PropertiesFile.read(layoutFile().path()).equals(layoutEntries());
  }

  void describe() throws IOException {
    PropertiesFile.write(layoutFile().path(), layoutEntries());
  }

  /** Returns what the processor recorded for each annotation, by the record's file. */
  Map<Path, InputRecord> records() throws IOException {
    return layoutFile().records();
  }

  Map<String, String> layoutEntries() {
    return LayoutFile.entries(layout, output, Release.VERSION + " " + options);
  }
}
