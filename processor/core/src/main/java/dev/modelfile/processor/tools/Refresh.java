package dev.modelfile.processor.tools;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.InputRecord.Kind;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Decides, from the processor's records, whether a module must be compiled again.
 *
 * @param dependencies gives the jars and folders that a half of the module compiles against
 * @param resourcesAreCopied whether Maven has copied and filtered the main resources in this build
 */
public record Refresh(
    SourceSet main,
    SourceSet test,
    Function<SourceSet, List<Path>> dependencies,
    boolean resourcesAreCopied) {

  /** Forces the compiles that are needed, and returns the reason for the log, if there is one. */
  public Optional<String> run() throws IOException {
    boolean wasCompiled = !main.records().isEmpty() || !test.records().isEmpty();
    Copies.update(main);
    Copies.update(test);
    Optional<String> mainReason = reason(main, resourcesAreCopied);
    Optional<String> reason = mainReason.isPresent() ? mainReason : reason(test, false);
    // Tests have main constants compiled into them. They go first, so that a build that is stopped
    // in between does not forget them.
    if (reason.isPresent()) {
      Recompile.force(test);
    }
    if (mainReason.isPresent()) {
      Recompile.force(main);
    }
    return wasCompiled ? reason : Optional.empty();
  }

  private Optional<String> reason(SourceSet sources, boolean copiesAreNew) throws IOException {
    if (!sources.isDescribed()) {
      return Optional.of("the POM's folders or options changed");
    }
    Project project = new Project(Options.DEFAULT, null);
    try (CompilePath classPath = new CompilePath(sources, dependencies)) {
      for (InputRecord record : sources.records().values()) {
        if (!record.all(Kind.FAILED).isEmpty()) {
          return Optional.of("the last compile found errors");
        }
        Optional<String> changed = record.firstChange(classPath, project);
        if (changed.isPresent()) {
          return Optional.of(changed.get() + " changed");
        }
        Optional<Path> unsettled = firstUnsettled(sources, record, copiesAreNew);
        if (unsettled.isPresent()) {
          return Optional.of(unsettled.get() + " may change later in this build");
        }
      }
    }
    return Optional.empty();
  }

  /** Finds an input in the output folder that is yet to be filtered, or that a plugin put there. */
  private static Optional<Path> firstUnsettled(
      SourceSet sources, InputRecord record, boolean copiesAreNew) {
    Map<String, String> copies = record.all(Kind.COPY);
    for (Map.Entry<String, String> input : record.all(Kind.FILE).entrySet()) {
      Path file = Path.of(input.getKey());
      if (file.startsWith(sources.output())
          && !input.getValue().equals(Disk.ABSENT)
          && (!copies.containsKey(input.getKey())
              || (!copiesAreNew && sources.layout().filters(file)))) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }
}
