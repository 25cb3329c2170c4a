package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Modelfile;
import dev.modelfile.processor.find.ProjectFiles;
import dev.modelfile.processor.find.Sources;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.project.OwnModels;
import dev.modelfile.runtime.internal.shared.project.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds the annotation that gives a model its name: in the compile that is running, or else in the
 * project's Java files.
 */
public final class NamedAnnotations implements OwnModels.Annotations {
  private final Project project;

  /** By the name, as {@link ModelNames#key} spells it. */
  private final Map<String, Site> sites = new HashMap<>();

  private final Map<String, Optional<OwnModels.Found>> read = new HashMap<>();
  private final Set<String> compiledFiles = new HashSet<>();
  private boolean waits = true;

  /** The annotation mentions something that a later round may generate. */
  public static final class NotYet extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record Site(Element type, ProcessingEnvironment environment, ProjectFiles files) {
    /**
     * Each read gets its own, so that the mistakes are reported once, by the read that generates
     * the class.
     */
    Annotated annotated() {
      return new Annotated(type, Modelfile.class, environment.getElementUtils());
    }
  }

  public NamedAnnotations(Project project) {
    this.project = project;
  }

  /** Takes note of a type of the compile that is running. */
  public void add(Element type, ProcessingEnvironment environment, ProjectFiles files) {
    Site site = new Site(type, environment, files);
    Annotated annotated = site.annotated();
    compiledFiles.add(annotated.sourceFile());
    annotated.dropUnresolved();
    Optional<String> name =
        annotated.text("name").or(() -> annotated.text("text").map(AnnotationCheck::nameIn));
    name.ifPresent(
        given ->
            sites.merge(
                ModelNames.key(given),
                site,
                (first, again) -> first.type.toString().equals(type.toString()) ? again : first));
  }

  /** From now on, an annotation is read without the attributes that it waits for. */
  public void stopWaiting() {
    waits = false;
  }

  @Override
  public OwnModels.@Nullable Found find(String name, List<Path> javaFiles) {
    if (!read.containsKey(name) || (sites.containsKey(name) && read.get(name).isEmpty())) {
      try {
        read.put(
            name,
            Optional.ofNullable(
                sites.containsKey(name) ? read(sites.get(name)) : search(name, javaFiles)));
      } catch (IOException e) {
        throw new UncheckedIOException(e.toString(), e);
      }
    }
    return requireNonNull(read.get(name)).orElse(null);
  }

  private OwnModels.@Nullable Found read(Site site) throws IOException {
    Annotated annotated = site.annotated();
    if (!annotated.dropUnresolved().isEmpty() && waits) {
      throw new NotYet();
    }
    InputRecord record = InputRecord.start(true);
    for (ModelClass model :
        TypeReader.read(new Checker(annotated, site.files, site.environment.getFiler(), record))) {
      return model.isFound()
          ? new OwnModels.Found(model.modelfile(), record.projectInputs(project))
          : null;
    }
    return null;
  }

  private OwnModels.@Nullable Found search(String name, List<Path> javaFiles) throws IOException {
    List<OwnModels.Found> found = new ArrayList<>();
    for (Path file : javaFiles) {
      if (found.isEmpty() && compiledFiles.stream().noneMatch(file::endsWith)) {
        Sources sources = Sources.around(file, requireNonNull(file.getParent()));
        Javac.run(
            sources,
            List.of(file),
            (environment, round) -> {
              NamedAnnotations inFile = new NamedAnnotations(project);
              for (Element type : round.getElementsAnnotatedWith(Modelfile.class)) {
                inFile.add(type, environment, new ProjectFiles(project, sources.searchPath()));
              }
              // With no class path, a value may stay unknown, and then so is the model.
              Site site = inFile.sites.get(name);
              if (site != null && site.annotated().dropUnresolved().isEmpty()) {
                Optional.ofNullable(read(site)).ifPresent(found::add);
              }
            });
      }
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
