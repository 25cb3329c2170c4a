package dev.modelfile.processor.tools;

import dev.modelfile.processor.find.Sources;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.InputRecord.Kind;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The refresh inside Eclipse, whose compiler takes no notice of deleted classes. It compiles a Java
 * file whose date has changed, and then whatever uses the constants that came out differently.
 */
public final class EclipseRefresh {

  private EclipseRefresh() {}

  /** Gives today's date to each Java file whose Modelfiles have changed, and returns those. */
  public static Set<Path> run(SourceSet sources) throws IOException {
    Set<Path> stale = new TreeSet<>();
    if (!sources.isDescribed()) {
      stale.addAll(annotatedSources(sources));
      sources.describe();
    }
    Project project = new Project(Options.DEFAULT, null);
    for (Map.Entry<Path, InputRecord> record : sources.records().entrySet()) {
      // Eclipse lets no processor read the class path.
      if (record.getValue().firstChange(null, project).isPresent()) {
        stale.addAll(sourcesOf(record.getValue(), sources));
        // If the annotation is gone, no compile replaces the record, and this would never end.
        Files.delete(record.getKey());
      }
    }
    for (Path source : stale) {
      Files.setLastModifiedTime(source, FileTime.from(Instant.now()));
    }
    return stale;
  }

  private static List<Path> sourcesOf(InputRecord record, SourceSet sources) throws IOException {
    for (String name : record.all(Kind.SOURCE).keySet()) {
      for (Path root : sources.sourceRoots()) {
        if (Files.isRegularFile(root.resolve(name))) {
          return List.of(root.resolve(name));
        }
      }
    }
    // A type that is not public may be in a file of another name.
    return annotatedSources(sources);
  }

  private static List<Path> annotatedSources(SourceSet sources) throws IOException {
    List<Path> annotated = new ArrayList<>();
    for (Path root : sources.sourceRoots()) {
      for (Path source : JavaFiles.under(root)) {
        if (Sources.mayBeAnnotated(source)) {
          annotated.add(source);
        }
      }
    }
    return annotated;
  }
}
