package dev.modelfile.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.processor.ModelfileProcessor;
import dev.modelfile.processor.tools.JavaFiles;
import dev.modelfile.processor.tools.Refresh;
import dev.modelfile.processor.tools.SourceSet;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.maven.model.Build;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** A Maven module on disk, built in Maven's steps by the real processor, but without Maven. */
final class ModuleOnDisk {
  static final String SUPPORT = "src/main/resources/support.Modelfile";

  final MavenProject project = new MavenProject();
  final List<Path> dependencies = new ArrayList<>();
  final List<String> options = new ArrayList<>();
  private final Path root;

  ModuleOnDisk(Path root) throws IOException {
    this.root = Files.createDirectories(root).toRealPath();
    Build build = project.getBuild();
    project.setFile(path("pom.xml").toFile());
    build.setDirectory("target");
    build.setOutputDirectory("target/classes");
    build.setTestOutputDirectory("target/test-classes");
    project.addCompileSourceRoot("src/main/java");
    project.addTestCompileSourceRoot("src/test/java");
    addResources("src/main/resources");
    write(SUPPORT, "FROM a");
    annotate("\"support.Modelfile\"");
  }

  Resource addResources(String folder) {
    Resource resources = new Resource();
    resources.setDirectory(folder);
    project.getBuild().addResource(resources);
    return resources;
  }

  ModuleOnDisk annotate(String attributes) throws IOException {
    return write(
        "src/main/java/app/A.java",
        "package app; @dev.modelfile.Modelfile(" + attributes + ") class A {}");
  }

  Path path(String name) {
    return root.resolve(name);
  }

  ModuleOnDisk write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.writeString(path(name), text);
    return this;
  }

  SourceSet main() {
    return new Pom(project).main();
  }

  /** Returns the reason to compile again, or empty text. */
  String refresh() throws IOException {
    return refresh(true);
  }

  String refresh(boolean resourcesAreCopied) throws IOException {
    return new Refresh(main(), new Pom(project).test(), sources -> dependencies, resourcesAreCopied)
        .run()
        .orElse("");
  }

  /** Refreshes and compiles, and returns the compiler's messages. */
  String build() throws IOException {
    refresh();
    return compile();
  }

  String compile() throws IOException {
    String classPath =
        Stream.concat(dependencies.stream(), Stream.of(System.getProperty("java.class.path")))
            .map(Object::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-cp", classPath, "-processor", ModelfileProcessor.class.getName()));
    arguments.addAll(List.of("-d", Files.createDirectories(main().output()).toString()));
    arguments.addAll(
        List.of(
            "-s",
            Files.createDirectories(path("target/generated-sources/annotations")).toString()));
    JavaFiles.under(path("src/main/java")).forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    return log.toString(UTF_8);
  }

  /** Returns the Modelfile that the class was generated from. */
  String compiled() throws IOException {
    return Files.readString(main().output().resolve("META-INF/modelfiles/app.AModelfile.Modelfile"))
        .strip();
  }
}
