package dev.modelfile.processor;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.FileCheck;
import dev.modelfile.Modelfile;
import dev.modelfile.ModelfileScan;
import dev.modelfile.processor.contract.Contract;
import dev.modelfile.processor.find.ClassOutput;
import dev.modelfile.processor.find.ProjectFiles;
import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.InputRecord.Kind;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.read.Annotated;
import dev.modelfile.processor.read.Checker;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.processor.read.NamedAnnotations;
import dev.modelfile.processor.read.ScanReader;
import dev.modelfile.processor.read.TypeReader;
import dev.modelfile.processor.write.Outputs;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One compile, round by round: find, read, hold to the contract, write. */
public final class Rounds {
  /** The compiler option that names the version of Ollama. */
  static final String OLLAMA_OPTION = "modelfile.ollama";

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final @Nullable LayoutFile layoutFile;
  private final Outputs outputs;
  private final ProjectFiles files;
  private final NamedAnnotations parents;

  /** Mistakes in the build's set-up, which belong to no annotation. */
  private final Map<String, Diagnostic.Kind> buildMistakes = new LinkedHashMap<>();

  private final List<Annotated> sites = new ArrayList<>();
  private final List<ModelClass> models = new ArrayList<>();
  private final List<String> broken = new ArrayList<>();

  /** By class name in lower case, since some file systems ignore case. */
  private final Map<String, String> descriptions = new HashMap<>();

  /** By the model's name on a server, as {@link ModelNames#key} spells it. */
  private final Map<String, ModelClass> named = new HashMap<>();

  /** Those that mention something which a later round may generate, such as another's constant. */
  private final List<Annotated> waiting = new ArrayList<>();

  /**
   * Starts a compile.
   *
   * @param layoutFile where a build plugin wants the records, if it does
   */
  public Rounds(
      ProcessingEnvironment environment, SearchPath searchPath, @Nullable LayoutFile layoutFile) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.layoutFile = layoutFile;
    this.outputs = new Outputs(environment);
    Project project =
        new Project(
            Options.DEFAULT.withFiles(FileCheck.IF_PRESENT).withTarget(chosenTarget()), null);
    this.files = new ProjectFiles(project, searchPath);
    this.parents = new NamedAnnotations(project);
    project.ownModels().readAnnotationsWith(parents);
  }

  private Target chosenTarget() {
    String version = requireNonNullElse(environment.getOptions().get(OLLAMA_OPTION), "");
    Target target = Target.UNKNOWN;
    try {
      if (!version.isEmpty()) {
        target = target.withVersion(version);
        OllamaVersion.ofTyped(version);
      }
    } catch (IllegalArgumentException e) {
      // A version that is only unlikely has always compiled.
      buildMistakes.put(
          "-A" + OLLAMA_OPTION + ": " + e.getMessage(),
          target.chosen() == null ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING);
    }
    return target;
  }

  /** Starts a compile with the folders that the build tool chose. */
  static Rounds inBuild(ProcessingEnvironment environment) throws IOException {
    Optional<Path> output = ClassOutput.find(environment.getFiler());
    LayoutFile layoutFile = output.flatMap(LayoutFile::find).orElse(null);
    BuildLayout layout =
        layoutFile == null ? output.flatMap(BuildLayout::around).orElse(null) : layoutFile.read();
    String chosen = requireNonNullElse(environment.getOptions().get(SearchPath.OPTION), "");
    Rounds rounds =
        new Rounds(environment, new SearchPath(chosen, output.orElse(null), layout), layoutFile);
    RuntimeVersion.mistakeIn(environment.getElementUtils())
        .ifPresent(mistake -> rounds.buildMistakes.put(mistake, Diagnostic.Kind.ERROR));
    return rounds;
  }

  /** Generates the classes for the annotations that are new in this round. */
  public void process(RoundEnvironment round) {
    List<Element> annotated = new ArrayList<>();
    for (Annotated site : waiting) {
      annotated.add(site.current(elements));
    }
    waiting.clear();
    annotated.addAll(ElementFilter.packagesIn(round.getElementsAnnotatedWith(ModelfileScan.class)));
    annotated.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(Modelfile.class)));
    for (TypeElement type : ElementFilter.typesIn(annotated)) {
      parents.add(type, environment, files);
    }
    for (Element element : annotated) {
      Annotated site = siteOf(element);
      if (site.isResolved()) {
        process(site);
      } else if (element instanceof TypeElement) {
        waiting.add(site);
      }
    }
  }

  private Annotated siteOf(Element element) {
    return new Annotated(
        element, element instanceof TypeElement ? Modelfile.class : ModelfileScan.class, elements);
  }

  private List<ModelClass> read(Annotated site, InputRecord inputs) throws IOException {
    Checker checker = new Checker(site, files, environment.getFiler(), inputs);
    return site.element() instanceof TypeElement
        ? TypeReader.read(checker)
        : ScanReader.read(checker);
  }

  private void process(Annotated site) {
    sites.add(site);
    InputRecord inputs = InputRecord.start(layoutFile != null);
    try {
      for (ModelClass model : read(site, inputs)) {
        models.add(model);
        checkName(model);
        generate(model, inputs);
      }
      keep(site, inputs);
    } catch (NamedAnnotations.NotYet parentWaits) {
      sites.remove(site);
      waiting.add(site);
    } catch (IOException e) {
      broken.add(site.qualifiedLabel());
      site.error(
          "",
          Code.RESOURCE_NOT_FOUND,
          "a file could not be read or written: " + e,
          "Check its permissions, and the free space on the disk.");
    } catch (RuntimeException e) {
      broken.add(site.qualifiedLabel());
      // Caught so that it does not hide the errors of other classes.
      site.error(
          "",
          Code.INVALID_ANNOTATION,
          "the Modelfile processor failed: " + e,
          "Please report this, with the Modelfile.");
    }
  }

  private void checkName(ModelClass model) {
    String name = model.name();
    ModelClass rival = name == null ? null : named.putIfAbsent(ModelNames.key(name), model);
    if (name != null
        && rival != null
        && !model.modelfile().options().suppressed().contains(Code.DUPLICATE_NAME)) {
      model
          .site()
          .warn(
              "name",
              Code.DUPLICATE_NAME,
              rival.qualifiedName()
                  + " and "
                  + model.qualifiedName()
                  + " both have the name "
                  + Characters.quoted(name)
                  + ", so one would replace the other on a server",
              "Give each a name of its own.");
    }
  }

  private void generate(ModelClass model, InputRecord inputs) throws IOException {
    String rival =
        descriptions.putIfAbsent(
            model.qualifiedName().toLowerCase(Locale.ROOT), model.description());
    if (rival != null) {
      reportTaken(model, "is also the name for " + rival);
      return;
    }
    try {
      outputs.write(model, Contract.of(model, environment), inputs);
    } catch (FilerException e) {
      reportTaken(model, "exists already");
    }
  }

  private static void reportTaken(ModelClass model, String how) {
    model
        .site()
        .error(
            "className",
            Code.DUPLICATE_CLASS,
            "the class " + model.qualifiedName() + " for " + model.description() + " " + how,
            "Rename one of them, or set className.");
  }

  private void keep(Annotated site, InputRecord inputs) throws IOException {
    if (layoutFile != null) {
      inputs.add(Kind.SOURCE, site.sourceFile(), "");
      if (site.hasErrors()) {
        inputs.add(Kind.FAILED, site.sourceFile(), "");
      }
      inputs.write(layoutFile.folder().resolve(site.qualifiedLabel() + InputRecord.ENDING));
    }
  }

  /** Returns the annotations whose reading broke off, as on a file that may not be read. */
  public List<String> broken() {
    return broken;
  }

  /** Returns the types whose annotation mentions something that no round has generated. */
  public List<String> waiting() {
    return waiting.stream().map(Annotated::qualifiedLabel).toList();
  }

  /** Returns the models that have been read so far. */
  public List<ModelClass> models() {
    return models;
  }

  /**
   * Reads the types that still wait, without the attributes that they wait for, and generates
   * nothing. This serves to find their bases where the class path is not whole.
   *
   * @return the types whose base may be in such an attribute
   */
  public List<String> readWaiting() throws IOException {
    List<String> unread = new ArrayList<>();
    parents.stopWaiting();
    for (Annotated earlier : waiting) {
      Annotated site = siteOf(earlier.current(elements));
      if (Collections.disjoint(
          site.dropUnresolved(), List.of("value", "resource", "text", "from"))) {
        models.addAll(read(site, InputRecord.start(false)));
      } else {
        unread.add(site.qualifiedLabel());
      }
    }
    return unread;
  }

  /** Prints every message. The compiler itself reports whatever the waiting types still lack. */
  void finish() {
    buildMistakes.forEach(
        (mistake, kind) ->
            environment.getMessager().printMessage(kind, Characters.visible(mistake)));
    Set<String> printed = new HashSet<>();
    for (Annotated site : sites) {
      site.printMessages(environment.getMessager(), elements, printed);
    }
  }
}
