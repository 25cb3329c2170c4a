package dev.modelfile.processor.inputs;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a build plugin tells the processor the layout of a module, and asks for {@link InputRecord}s.
 *
 * @param folder {@code target/modelfile/main} or {@code test}, which holds the records too
 */
public record LayoutFile(Path folder) {
  /** Returns the one for a source set, such as {@code main} or {@code test}. */
  public static LayoutFile in(Path buildFolder, String sourceSet) {
    return new LayoutFile(buildFolder.resolve("modelfile").resolve(sourceSet));
  }

  /** Finds the one that was written for an output folder, which a POM may put almost anywhere. */
  public static Optional<LayoutFile> find(Path output) {
    // Gradle names an output after its source set.
    List<String> sourceSets = List.of("main", "test", FileNames.nameOf(output));
    for (Path above = output.getParent(); above != null; above = above.getParent()) {
      for (Path buildFolder : List.of(above, above.resolve("target"))) {
        for (String sourceSet : sourceSets) {
          LayoutFile file = in(buildFolder, sourceSet);
          if (file.isFor(output)) {
            return Optional.of(file);
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean isFor(Path output) {
    try {
      String written = PropertiesFile.read(path()).get("output");
      return written != null && Files.isSameFile(Path.of(written), output);
    } catch (IOException | InvalidPathException anotherBuilds) {
      return false;
    }
  }

  /** Reads the layout. */
  public BuildLayout read() throws IOException {
    Map<String, String> entries = PropertiesFile.read(path());
    List<ResourceFolder> resources = new ArrayList<>();
    for (int i = 0; entries.containsKey("resources." + i + ".folder"); i++) {
      String prefix = "resources." + i + ".";
      resources.add(
          new ResourceFolder(
              Path.of(entries.getOrDefault(prefix + "folder", "")),
              Path.of(entries.getOrDefault(prefix + "output", "")),
              entries.getOrDefault(prefix + "targetPath", ""),
              Boolean.parseBoolean(entries.get(prefix + "filtered"))));
    }
    return new BuildLayout(Path.of(entries.getOrDefault("module", "")), resources);
  }

  /**
   * Returns the entries for a layout.
   *
   * @param settings whatever else calls for a new compile when it changes
   */
  public static Map<String, String> entries(BuildLayout layout, Path output, String settings) {
    Map<String, String> entries = new HashMap<>();
    entries.put("module", layout.module().toString());
    entries.put("output", output.toString());
    entries.put("settings", settings);
    for (int i = 0; i < layout.resources().size(); i++) {
      ResourceFolder resources = layout.resources().get(i);
      String prefix = "resources." + i + ".";
      entries.put(prefix + "folder", resources.folder().toString());
      entries.put(prefix + "output", resources.output().toString());
      entries.put(prefix + "targetPath", resources.targetPath());
      entries.put(prefix + "filtered", String.valueOf(resources.filtered()));
    }
    return entries;
  }

  public Path path() {
    return folder.resolve("layout.properties");
  }

  /** Returns what the processor recorded for each annotation, by the record's file. */
  public Map<Path, InputRecord> records() throws IOException {
    Map<Path, InputRecord> records = new TreeMap<>();
    for (String file : Disk.namesIn(folder)) {
      if (file.endsWith(InputRecord.ENDING)) {
        records.put(folder.resolve(file), InputRecord.read(folder.resolve(file)));
      }
    }
    return records;
  }
}
