package dev.modelfile.gradle;

import dev.modelfile.processor.tools.SourceSet;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Project;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * The folders and options of a source set. It has no record and no unmodifiable list, since
 * Gradle's configuration cache fails to load some of those.
 */
final class Folders {
  private final String name;
  private final File module;
  private final File build;
  private final File output;
  private final List<File> java = new ArrayList<>();
  private final List<File> resources = new ArrayList<>();
  private final List<File> mainResources = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();

  Folders(Project project, String name, JavaCompile compile) {
    this.name = name;
    this.module = project.getProjectDir();
    this.build = project.getLayout().getBuildDirectory().get().getAsFile();
    this.output = compile.getDestinationDirectory().get().getAsFile();
    SourceSetContainer sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
    java.addAll(sourceSets.getByName(name).getJava().getSrcDirs());
    resources.addAll(sourceSets.getByName(name).getResources().getSrcDirs());
    if (!name.equals("main")) {
      mainResources.addAll(sourceSets.getByName("main").getResources().getSrcDirs());
    }
    // A Groovy script may have put something other than a String there.
    for (Object argument : compile.getOptions().getCompilerArgs()) {
      arguments.add(argument.toString());
    }
  }

  SourceSet toSourceSet() {
    SourceSet sources =
        SourceSet.of(
            name,
            module.toPath(),
            build.toPath(),
            output.toPath(),
            paths(java),
            SourceSet.optionsIn(arguments));
    for (Path folder : paths(resources)) {
      sources = sources.withResources(folder, output.toPath(), "", false);
    }
    for (Path folder : paths(mainResources)) {
      sources = sources.withResources(folder, folder, "", false);
    }
    return sources;
  }

  static List<Path> paths(Iterable<File> files) {
    List<Path> paths = new ArrayList<>();
    files.forEach(file -> paths.add(file.toPath()));
    return paths;
  }
}
