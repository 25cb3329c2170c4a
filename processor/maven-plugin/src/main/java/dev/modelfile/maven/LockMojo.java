package dev.modelfile.maven;

import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.processor.tools.ProjectLocks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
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
      ProjectLocks.Outcome outcome =
          findBases().update(ServerBases.at(host, System.getenv()), check, "mvn modelfile:lock");
      outcome.lines().forEach(getLog()::info);
      if (!outcome.faults().isEmpty()) {
        throw new MojoFailureException(String.join("\n", outcome.faults()));
      }
    } catch (Failure | IllegalArgumentException | UncheckedIOException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("Could not read the project: " + e, e);
    }
  }

  private ProjectLocks findBases() throws IOException {
    ProjectLocks bases = new ProjectLocks(null, List.of());
    Path home = new Pom(session.getTopLevelProject()).module();
    for (MavenProject module : session.getProjects()) {
      Pom pom = new Pom(module);
      Dependencies dependencies = new Dependencies(resolver, session, module);
      if (!module.getPackaging().equals("pom")) {
        bases.addSources(pom.main(), pom.main(), dependencies.of(pom.main()), home);
        bases.addSources(pom.test(), pom.main(), dependencies.of(pom.test()), home);
      }
    }
    for (MavenProject module : session.getProjects()) {
      bases.addFolder(new Pom(module).module(), home);
    }
    return bases;
  }
}
