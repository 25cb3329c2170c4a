package dev.modelfile.processor.tools;

import dev.modelfile.processor.read.NamedAnnotations;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a project for a tool that is no compiler. */
public final class Projects {
  private Projects() {}

  /**
   * Returns a project in which an annotation's {@code name} counts too, if this Java has a compiler
   * to read it.
   */
  public static Project withAnnotations(Options flags, @Nullable Path namedLock) {
    Project project = new Project(flags, namedLock);
    // Most runs need no compiler, so its classes are loaded only for a Java file that may have the
    // name.
    List<NamedAnnotations> reader = new ArrayList<>();
    project
        .ownModels()
        .readAnnotationsWith(
            (name, javaFiles) -> {
              if (javaFiles.isEmpty() || ModuleLayer.boot().findModule("java.compiler").isEmpty()) {
                return null;
              }
              if (reader.isEmpty()) {
                reader.add(new NamedAnnotations(project));
              }
              return reader.get(0).find(name, javaFiles);
            });
    return project;
  }
}
