package dev.modelfile.gradle;

import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.processor.tools.ProjectLocks;
import dev.modelfile.processor.tools.SourceSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/**
 * Asks an Ollama server about each base model that the project names, and records it in {@code
 * ollama.lock}. It never pulls a model, and compiles nothing.
 */
@UntrackedTask(because = "The server may have changed")
public abstract class LockTask extends DefaultTask {
  /** Called by Gradle. */
  public LockTask() {}

  /** Whether to write nothing, and fail if a base has moved or is not locked. */
  @Internal
  abstract Property<Boolean> getCheck();

  /** The server, in place of the one that {@code OLLAMA_HOST} names. */
  @Internal
  abstract Property<String> getHost();

  /** Where a new lock goes. */
  @Internal
  abstract DirectoryProperty getRootFolder();

  /** The project's source sets, {@code main} first. */
  @Internal
  abstract ListProperty<Compilation> getCompilations();

  @TaskAction
  void lock() throws IOException {
    try {
      ProjectLocks.Outcome outcome =
          findBases()
              .update(
                  ServerBases.at(getHost().getOrNull(), System.getenv()),
                  getCheck().get(),
                  "gradle modelfileLock");
      outcome.lines().forEach(line -> getLogger().lifecycle("{}", line));
      if (!outcome.faults().isEmpty()) {
        throw new GradleException(String.join("\n", outcome.faults()));
      }
    } catch (Failure e) {
      // Its cause would only repeat it.
      throw new GradleException(String.valueOf(e.getMessage()));
    }
  }

  private ProjectLocks findBases() throws IOException {
    ProjectLocks bases = new ProjectLocks(null, List.of());
    Path home = getRootFolder().get().getAsFile().toPath();
    SourceSet main = getCompilations().get().get(0).sourceSet();
    for (Compilation compilation : getCompilations().get()) {
      bases.addSources(compilation.sourceSet(), main, compilation.classPath(), home);
    }
    bases.addFolder(main.module(), home);
    return bases;
  }
}
