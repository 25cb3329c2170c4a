package dev.modelfile.maven;

import dev.modelfile.processor.tools.SourceSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.graph.Dependency;

/**
 * Finds a module's dependencies only when they are needed. If a goal asked Maven for them up front,
 * it would fail wherever a sibling module is not compiled yet.
 */
record Dependencies(
    ProjectDependenciesResolver resolver, MavenSession session, MavenProject project) {
  private static final Set<String> MAIN_SCOPES = Set.of("compile", "provided", "system");

  /** Returns the jars and folders that the sources compile against, as far as they exist. */
  List<Path> of(SourceSet sources) {
    DefaultDependencyResolutionRequest request =
        new DefaultDependencyResolutionRequest(project, session.getRepositorySession());
    request.setResolutionFilter(
        (node, parents) ->
            node.getDependency() == null
                || sources.isTest()
                || MAIN_SCOPES.contains(node.getDependency().getScope()));
    DependencyResolutionResult result;
    try {
      result = resolver.resolve(request);
    } catch (DependencyResolutionException e) {
      // The compiler reports what is missing, if it comes to that.
      result = e.getResult();
    }
    List<Path> paths = new ArrayList<>();
    for (Dependency dependency : result.getResolvedDependencies()) {
      if (dependency.getArtifact().getFile() != null) {
        paths.add(dependency.getArtifact().getFile().toPath());
      }
    }
    return paths;
  }
}
