package dev.modelfile.processor;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Modelfile;
import dev.modelfile.ModelfileScan;
import dev.modelfile.processor.contract.Contract;
import dev.modelfile.processor.find.ClassOutput;
import dev.modelfile.processor.find.Locks;
import dev.modelfile.processor.find.Resources;
import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.inputs.BuildLayout;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.InputRecord.Kind;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.read.Annotated;
import dev.modelfile.processor.read.Checker;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.processor.read.ScanReader;
import dev.modelfile.processor.read.TypeReader;
import dev.modelfile.processor.write.Outputs;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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
  private final SearchPath searchPath;
  private final @Nullable LayoutFile layoutFile;
  private final Outputs outputs;
  private final Locks locks;

  /** Mistakes in the build's set-up, which belong to no annotation. */
  private final List<String> buildErrors = new ArrayList<>();

  private final List<Annotated> sites = new ArrayList<>();
  private final List<ModelClass> models = new ArrayList<>();

  /** By class name in lower case, since some file systems ignore case. */
  private final Map<String, String> descriptions = new HashMap<>();

  /** By the model's name on a server, as {@link ModelNames#key} spells it. */
  private final Map<String, ModelClass> named = new HashMap<>();

  /** Types that mention something which a later round may generate, such as another's constant. */
  private final List<String> waiting = new ArrayList<>();

  /**
   * Starts a compile.
   *
   * @param layoutFile where the Maven plugin wants the records, if it does
   */
  public Rounds(
      ProcessingEnvironment environment, SearchPath searchPath, @Nullable LayoutFile layoutFile) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.searchPath = searchPath;
    this.layoutFile = layoutFile;
    this.outputs = new Outputs(environment);
    this.locks = new Locks(searchPath, chosenTarget());
  }

  private Target chosenTarget() {
    String version = requireNonNullElse(environment.getOptions().get(OLLAMA_OPTION), "");
    try {
      return version.isEmpty() ? Target.UNKNOWN : Target.UNKNOWN.withVersion(version);
    } catch (IllegalArgumentException e) {
      buildErrors.add("-A" + OLLAMA_OPTION + ": " + e.getMessage());
      return Target.UNKNOWN;
    }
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
    RuntimeVersion.mistakeIn(environment.getElementUtils()).ifPresent(rounds.buildErrors::add);
    return rounds;
  }

  /** Generates the classes for the annotations that are new in this round. */
  public void process(RoundEnvironment round) {
    List<Element> annotated = new ArrayList<>();
    for (String type : waiting) {
      annotated.add(elements.getTypeElement(type));
    }
    waiting.clear();
    annotated.addAll(ElementFilter.packagesIn(round.getElementsAnnotatedWith(ModelfileScan.class)));
    annotated.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(Modelfile.class)));
    for (Element element : annotated) {
      boolean isType = element instanceof TypeElement;
      Annotated site =
          new Annotated(element, isType ? Modelfile.class : ModelfileScan.class, elements);
      if (site.isResolved()) {
        process(site, isType);
      } else if (isType) {
        waiting.add(site.qualifiedLabel());
      }
    }
  }

  private void process(Annotated site, boolean isType) {
    sites.add(site);
    InputRecord inputs = InputRecord.start(layoutFile != null);
    try {
      Checker checker = checkerFor(site, inputs);
      for (ModelClass model : isType ? TypeReader.read(checker) : ScanReader.read(checker)) {
        models.add(model);
        checkName(model);
        generate(model, inputs);
      }
      keep(site, inputs);
    } catch (IOException e) {
      site.error(
          "",
          Code.RESOURCE_NOT_FOUND,
          "a file could not be read or written: " + e,
          "Check its permissions, and the free space on the disk.");
    } catch (RuntimeException e) {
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
    for (String type : waiting) {
      Annotated site = new Annotated(elements.getTypeElement(type), Modelfile.class, elements);
      if (Collections.disjoint(
          site.dropUnresolved(), List.of("value", "resource", "text", "from"))) {
        models.addAll(TypeReader.read(checkerFor(site, InputRecord.start(false))));
      } else {
        unread.add(type);
      }
    }
    return unread;
  }

  private Checker checkerFor(Annotated site, InputRecord inputs) {
    return new Checker(site, new Resources(searchPath, environment.getFiler(), inputs), locks);
  }

  /** Prints every message. The compiler itself reports whatever the waiting types still lack. */
  void finish() {
    for (String error : buildErrors) {
      environment.getMessager().printMessage(Diagnostic.Kind.ERROR, Characters.visible(error));
    }
    Set<String> printed = new HashSet<>();
    for (Annotated site : sites) {
      site.printMessages(environment.getMessager(), elements, printed);
    }
  }
}
