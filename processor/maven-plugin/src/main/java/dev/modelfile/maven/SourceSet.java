package dev.modelfile.maven;

import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.inputs.PropertiesFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The main or the test half of a module.
 *
 * @param name {@code main} or {@code test}
 * @param settings the release and the processor's options
 */
record SourceSet(
    String name,
    BuildLayout layout,
    Path buildFolder,
    Path output,
    List<Path> sourceRoots,
    String settings) {

  boolean isTest() {
    return name.equals("test");
  }

  private LayoutFile layoutFile() {
    return LayoutFile.in(buildFolder, name);
  }

  /** Whether the processor was last told of this very layout. */
  boolean isDescribed() throws IOException {
    return PropertiesFile.read(layoutFile().path())
        .equals(LayoutFile.entries(layout, output, settings));
  }

  void describe() throws IOException {
    PropertiesFile.write(layoutFile().path(), LayoutFile.entries(layout, output, settings));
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
}
