package dev.modelfile.processor.tools;

import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.Disk;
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

/**
 * The main or the test half of a module.
 *
 * @param name {@code main} or {@code test}
 */
public record SourceSet(
    String name,
    BuildLayout layout,
    Path buildFolder,
    Path output,
    List<Path> sourceRoots,
    Map<String, List<String>> options) {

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

  SearchPath searchPath() {
    List<String> chosen = options.getOrDefault(SearchPath.OPTION, List.of());
    return new SearchPath(String.join(File.pathSeparator, chosen), output, layout);
  }

  public boolean isTest() {
    return name.equals("test");
  }

  private LayoutFile layoutFile() {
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
    Map<Path, InputRecord> records = new TreeMap<>();
    Path folder = layoutFile().folder();
    for (String file : Disk.namesIn(folder)) {
      if (file.endsWith(InputRecord.ENDING)) {
        records.put(folder.resolve(file), InputRecord.read(folder.resolve(file)));
      }
    }
    return records;
  }

  private Map<String, String> layoutEntries() {
    return LayoutFile.entries(layout, output, Release.VERSION + " " + options);
  }
}
