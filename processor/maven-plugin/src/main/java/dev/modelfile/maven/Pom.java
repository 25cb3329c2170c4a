package dev.modelfile.maven;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.processor.tools.SourceSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What a module's POM says about its folders and about our artifacts. */
record Pom(MavenProject project) {
  private static final String GROUP = "dev.modelfile";

  Path module() {
    return project.getBasedir().toPath().toAbsolutePath().normalize();
  }

  SourceSet main() {
    SourceSet main = sourceSet("main", mainOutput(), project.getCompileSourceRoots());
    return withResources(main, project.getResources(), mainOutput());
  }

  SourceSet test() {
    Path output = path(project.getBuild().getTestOutputDirectory());
    SourceSet test = sourceSet("test", output, project.getTestCompileSourceRoots());
    return withResources(
        withResources(test, project.getTestResources(), output),
        project.getResources(),
        mainOutput());
  }

  private Path mainOutput() {
    return path(project.getBuild().getOutputDirectory());
  }

  private SourceSet sourceSet(String name, Path output, List<String> sourceRoots) {
    Path buildFolder = path(project.getBuild().getDirectory());
    return SourceSet.of(
        name,
        module(),
        buildFolder,
        output,
        sourceRoots.stream().map(this::path).toList(),
        options());
  }

  private SourceSet withResources(SourceSet start, List<Resource> resources, Path output) {
    SourceSet sources = start;
    for (Resource resource : resources) {
      String targetPath = requireNonNullElse(resource.getTargetPath(), "");
      sources =
          sources.withResources(
              path(resource.getDirectory()), output, targetPath, resource.isFiltering());
    }
    return sources;
  }

  private Path path(String written) {
    return module().resolve(written).normalize();
  }

  /** Returns the values that the compiler plugin gives each of the processor's options. */
  Map<String, List<String>> options() {
    return SourceSet.optionsIn(
        compilerConfiguration().stream()
            .map(element -> requireNonNullElse(element.getValue(), ""))
            .toList());
  }

  /** Returns the version of each of our artifacts that is a dependency or a processor path. */
  Map<String, String> versions() {
    Map<String, String> versions = new TreeMap<>();
    for (Dependency dependency : project.getDependencies()) {
      if (isOurs(dependency.getGroupId(), dependency.getArtifactId())) {
        versions.put(dependency.getArtifactId(), dependency.getVersion());
      }
    }
    for (Xpp3Dom element : compilerConfiguration()) {
      String artifact = childText(element, "artifactId");
      if (isOurs(childText(element, "groupId"), artifact)) {
        String version = childText(element, "version");
        versions.put(artifact, version.isEmpty() ? managedVersion(artifact) : version);
      }
    }
    versions
        .values()
        .removeIf(version -> version.isEmpty() || !Character.isDigit(version.charAt(0)));
    return versions;
  }

  private String managedVersion(String artifact) {
    if (project.getDependencyManagement() != null) {
      for (Dependency managed : project.getDependencyManagement().getDependencies()) {
        if (managed.getGroupId().equals(GROUP) && managed.getArtifactId().equals(artifact)) {
          return managed.getVersion();
        }
      }
    }
    return "";
  }

  private static boolean isOurs(String group, String artifact) {
    return group.equals(GROUP) && artifact.startsWith("modelfile-");
  }

  private static String childText(Xpp3Dom element, String name) {
    Xpp3Dom child = element.getChild(name);
    return child == null ? "" : requireNonNullElse(child.getValue(), "");
  }

  /** Returns every element, at any depth, that configures the compiler plugin. */
  private List<Xpp3Dom> compilerConfiguration() {
    List<Xpp3Dom> elements = new ArrayList<>();
    Plugin compiler = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
    if (compiler != null) {
      collect(compiler.getConfiguration(), elements);
      for (PluginExecution execution : compiler.getExecutions()) {
        collect(execution.getConfiguration(), elements);
      }
    }
    return elements;
  }

  private static void collect(@Nullable Object configuration, List<Xpp3Dom> elements) {
    if (configuration instanceof Xpp3Dom element) {
      elements.add(element);
      for (Xpp3Dom child : element.getChildren()) {
        collect(child, elements);
      }
    }
  }
}
