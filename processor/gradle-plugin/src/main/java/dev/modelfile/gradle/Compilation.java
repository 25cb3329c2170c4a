package dev.modelfile.gradle;

import dev.modelfile.processor.tools.SourceSet;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * What a compile task works on. It holds no project or task, so the configuration cache can store
 * it.
 */
final class Compilation {
  private final Provider<Folders> folders;
  private final FileCollection javaFiles;
  private final FileCollection classPath;

  /** Everything is read late, since a build script may yet change it. */
  Compilation(Project project, String sourceSet, JavaCompile compile) {
    this.folders = project.provider(() -> new Folders(project, sourceSet, compile));
    this.javaFiles = project.files((Callable<FileCollection>) compile::getSource);
    this.classPath = project.files((Callable<FileCollection>) compile::getClasspath);
  }

  SourceSet sourceSet() {
    return folders.get().toSourceSet();
  }

  List<Path> javaFiles() {
    return Folders.paths(javaFiles);
  }

  List<Path> classPath() {
    return Folders.paths(classPath);
  }
}
