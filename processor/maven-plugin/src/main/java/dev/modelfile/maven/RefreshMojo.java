package dev.modelfile.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.model.Build;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Makes the next compile regenerate after a Modelfile is edited, added or deleted. Maven's compiler
 * watches only Java sources, so without this the old constants would stay.
 */
@Mojo(name = "refresh", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class RefreshMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project.build}", readonly = true, required = true)
  private Build build = new Build();

  /** Called by Maven. */
  public RefreshMojo() {}

  @Override
  public void execute() throws MojoExecutionException {
    Path target = Path.of(build.getDirectory());
    SourceSet main =
        new SourceSet(
            target.resolve("modelfile/main.properties"),
            roots(build.getResources()),
            Path.of(build.getOutputDirectory()),
            target.resolve("generated-sources"));
    SourceSet test =
        new SourceSet(
            target.resolve("modelfile/test.properties"),
            roots(build.getTestResources()),
            Path.of(build.getTestOutputDirectory()),
            target.resolve("generated-test-sources"));
    try {
      // Tests have main constants compiled into them, and may read main resources. They go first,
      // so that a build that is stopped in between does not forget them.
      boolean mainChanged = main.hasChanged();
      if (mainChanged || test.hasChanged()) {
        getLog()
            .info(
                "Modelfiles are new or changed, so the "
                    + (mainChanged ? "" : "test ")
                    + "classes will be compiled");
        test.reset();
      }
      if (mainChanged) {
        main.reset();
      }
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Could not refresh the classes made from Modelfiles: " + e + ". Run mvn clean.", e);
    }
  }

  private List<ResourceRoot> roots(List<Resource> resources) {
    return resources.stream()
        .map(
            resource ->
                new ResourceRoot(
                    Path.of(resource.getDirectory()),
                    requireNonNullElse(resource.getTargetPath(), ""),
                    Path.of(build.getDirectory())))
        .toList();
  }
}
