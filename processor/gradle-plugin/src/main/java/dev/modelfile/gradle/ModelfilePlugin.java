package dev.modelfile.gradle;

import dev.modelfile.runtime.internal.bridge.Release;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * Adds the processor and the runtime, keeps each compile up to date with its Modelfiles, and adds
 * the task {@code modelfileLock}.
 */
public final class ModelfilePlugin implements Plugin<Project> {
  /** Lets one project at a time write, since the projects of a build share a lock. */
  public abstract static class OneAtATime implements BuildService<BuildServiceParameters.None> {
    /** Called by Gradle. */
    public OneAtATime() {}
  }

  /** Called by Gradle. */
  public ModelfilePlugin() {}

  @Override
  public void apply(Project project) {
    project.getPluginManager().apply(JavaPlugin.class);
    SourceSetContainer sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
    sourceSets.configureEach(
        sources -> {
          project
              .getDependencies()
              .add(sources.getImplementationConfigurationName(), artifact("runtime"));
          project
              .getDependencies()
              .add(sources.getAnnotationProcessorConfigurationName(), artifact("processor"));
          project
              .getTasks()
              .named(sources.getCompileJavaTaskName(), JavaCompile.class)
              .configure(
                  compile ->
                      compile
                          .getOptions()
                          .getCompilerArgumentProviders()
                          .add(
                              new ModelfileInputs(
                                  new Compilation(project, sources.getName(), compile))));
        });
    addLockTask(project, sourceSets);
  }

  private static String artifact(String name) {
    return "dev.modelfile:modelfile-" + name + ":" + Release.VERSION;
  }

  private static void addLockTask(Project project, SourceSetContainer sourceSets) {
    Provider<OneAtATime> turns =
        project
            .getGradle()
            .getSharedServices()
            .registerIfAbsent(
                "modelfileLock",
                OneAtATime.class,
                service -> service.getMaxParallelUsages().set(1));
    project
        .getTasks()
        .register(
            "modelfileLock",
            LockTask.class,
            task -> {
              task.setGroup("build setup");
              task.setDescription(
                  "Records each base model in ollama.lock. With -Pmodelfile.check, only checks"
                      + " it.");
              task.usesService(turns);
              task.getRootFolder().set(project.getRootDir());
              task.getCheck()
                  .set(
                      project
                          .getProviders()
                          .gradleProperty("modelfile.check")
                          .map(value -> !value.equals("false"))
                          .orElse(false));
              task.getHost().set(project.getProviders().gradleProperty("modelfile.host"));
              Set<SourceSet> mainFirst =
                  new LinkedHashSet<>(
                      List.of(sourceSets.getByName(SourceSet.MAIN_SOURCE_SET_NAME)));
              mainFirst.addAll(sourceSets);
              for (SourceSet sources : mainFirst) {
                JavaCompile compile =
                    project
                        .getTasks()
                        .named(sources.getCompileJavaTaskName(), JavaCompile.class)
                        .get();
                task.getCompilations().add(new Compilation(project, sources.getName(), compile));
              }
            });
    // Whoever asks for both wants the classes to have the new lock.
    project
        .getTasks()
        .withType(JavaCompile.class)
        .configureEach(compile -> compile.mustRunAfter("modelfileLock"));
  }
}
