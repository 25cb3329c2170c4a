package dev.modelfile.maven;

import dev.modelfile.processor.tools.EclipseRefresh;
import dev.modelfile.processor.tools.Refresh;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Makes the next compile regenerate when a Modelfile, the lock or weights have changed. Maven's
 * compiler watches only Java sources, so without this the old constants would stay.
 */
@Mojo(name = "refresh", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
public final class RefreshMojo extends AbstractMojo {
  private final MavenSession session;
  private final MavenProject project;
  private final MojoExecution execution;
  private final ProjectDependenciesResolver resolver;
  private final BuildContext workspace;

  /** Called by Maven. */
  @Inject
  public RefreshMojo(
      MavenSession session,
      MavenProject project,
      MojoExecution execution,
      ProjectDependenciesResolver resolver,
      BuildContext workspace) {
    this.session = session;
    this.project = project;
    this.execution = execution;
    this.resolver = resolver;
    this.workspace = workspace;
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    Pom pom = new Pom(project);
    refuseOtherVersions(pom);
    if (project.getPackaging().equals("pom")) {
      return;
    }
    try {
      if (session.getUserProperties().containsKey("m2e.version")) {
        refreshInEclipse(pom);
      } else {
        Dependencies dependencies = new Dependencies(resolver, session, project);
        boolean isCopied = "process-resources".equals(execution.getLifecyclePhase());
        new Refresh(pom.main(), pom.test(), dependencies::of, isCopied)
            .run()
            .ifPresent(reason -> getLog().info("Compiling again, since " + reason));
      }
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Could not refresh the classes made from Modelfiles: " + e, e);
    }
  }

  private void refreshInEclipse(Pom pom) throws IOException {
    Set<Path> touched = new TreeSet<>(EclipseRefresh.run(pom.main()));
    touched.addAll(EclipseRefresh.run(pom.test()));
    touched.forEach(source -> workspace.refresh(source.toFile()));
    if (!touched.isEmpty()) {
      EclipseBuild.requestFor(touched.iterator().next(), getLog());
    }
  }

  private void refuseOtherVersions(Pom pom) throws MojoFailureException {
    String own = execution.getVersion();
    for (Map.Entry<String, String> artifact : pom.versions().entrySet()) {
      if (!artifact.getValue().equals(own)) {
        throw new MojoFailureException(
            ("modelfile-maven-plugin is %s, but %s is %s. Give every dev.modelfile artifact the"
                    + " same version; modelfile-bom does that for dependencies.")
                .formatted(own, artifact.getKey(), artifact.getValue()));
      }
    }
  }
}
