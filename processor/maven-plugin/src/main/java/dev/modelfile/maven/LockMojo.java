package dev.modelfile.maven;

import dev.modelfile.ollama.LockUpdate;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.lock.ProjectBases;
import dev.modelfile.processor.lock.Sources;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.jspecify.annotations.Nullable;

/**
 * Asks an Ollama server about each base model that the project names, and records it in {@code
 * ollama.lock}. It never pulls a model. The resources are filtered first, and nothing is compiled.
 */
@Mojo(name = "lock", aggregator = true, threadSafe = true)
@Execute(phase = LifecyclePhase.PROCESS_RESOURCES)
public final class LockMojo extends AbstractMojo {
  private final MavenSession session;
  private final ProjectDependenciesResolver resolver;

  /** Writes nothing, and fails if a base has moved or is not locked. */
  @Parameter(property = "modelfile.check")
  private boolean check;

  /** The server, in place of the one that {@code OLLAMA_HOST} names. */
  @Parameter(property = "modelfile.host")
  private @Nullable String host;

  /** Called by Maven. */
  @Inject
  public LockMojo(MavenSession session, ProjectDependenciesResolver resolver) {
    this.session = session;
    this.resolver = resolver;
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    try {
      ProjectBases project = findBases();
      project.unread().forEach(why -> getLog().warn("Not locked: " + why));
      update(project.locks());
    } catch (OllamaException | IllegalArgumentException | UncheckedIOException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("Could not read the project: " + e, e);
    }
  }

  private ProjectBases findBases() throws IOException {
    ProjectBases bases = new ProjectBases(null);
    Path home = new Pom(session.getTopLevelProject()).module();
    for (MavenProject module : session.getProjects()) {
      Pom pom = new Pom(module);
      Dependencies dependencies = new Dependencies(resolver, session, module);
      if (!module.getPackaging().equals("pom")) {
        bases.addSources(sourcesOf(pom.main(), pom, dependencies), home);
        bases.addSources(sourcesOf(pom.test(), pom, dependencies), home);
      }
    }
    for (MavenProject module : session.getProjects()) {
      bases.addFolder(new Pom(module).module(), home);
    }
    return bases;
  }

  private static Sources sourcesOf(SourceSet half, Pom pom, Dependencies dependencies) {
    Set<Path> roots = new LinkedHashSet<>(half.sourceRoots());
    roots.addAll(pom.main().sourceRoots());
    String chosen =
        String.join(File.pathSeparator, pom.options().getOrDefault(SearchPath.OPTION, List.of()));
    return new Sources(
        List.copyOf(roots),
        dependencies.of(half),
        new SearchPath(chosen, half.output(), half.layout()));
  }

  private void update(List<ProjectBases.Wanted> locks) throws MojoFailureException {
    if (locks.isEmpty()) {
      getLog().info("Nothing to lock, since no FROM names a model on a server");
    }
    OllamaClient ollama = host == null ? OllamaClient.fromEnvironment() : OllamaClient.of(host);
    // Every answer comes before any write, so that a failure changes nothing.
    Map<String, LockUpdate> updates = new LinkedHashMap<>();
    for (ProjectBases.Wanted lock : locks) {
      LockUpdate update = ollama.planLock(lock.file(), lock.bases());
      updates.put(
          Characters.visible(FileNames.shown(lock.file())),
          lock.isWhole() ? update.pruned() : update);
    }
    List<String> outdated = new ArrayList<>();
    for (Map.Entry<String, LockUpdate> entry : updates.entrySet()) {
      String name = entry.getKey();
      LockUpdate update = entry.getValue();
      if (!check) {
        update.write();
      } else if (update.isOutdated()) {
        outdated.add(name);
      }
      update.changes().forEach(change -> getLog().info(name + ": " + change));
      if (update.changes().isEmpty()) {
        getLog().info(name + " is up to date");
      }
    }
    if (!outdated.isEmpty()) {
      throw new MojoFailureException(
          "Out of date: " + String.join(", ", outdated) + ". Run 'mvn modelfile:lock'.");
    }
  }
}
