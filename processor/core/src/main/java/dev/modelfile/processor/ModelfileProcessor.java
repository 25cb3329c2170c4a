package dev.modelfile.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.modelfile.Modelfile;
import dev.modelfile.ModelfileScan;
import dev.modelfile.processor.contract.Contract;
import dev.modelfile.processor.contract.Members;
import dev.modelfile.processor.read.Annotated;
import dev.modelfile.processor.read.Resources;
import dev.modelfile.processor.read.ScanReader;
import dev.modelfile.processor.read.Subject;
import dev.modelfile.processor.read.TypeReader;
import dev.modelfile.processor.write.ClassWriter;
import dev.modelfile.runtime.internal.diagnostic.Code;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;

/** The annotation processor for {@link Modelfile} and {@link ModelfileScan}. */
@AutoService(Processor.class)
public final class ModelfileProcessor extends AbstractProcessor {
  /** By class name in lower case, since some file systems ignore case. */
  private final Map<String, Subject> written = new HashMap<>();

  /** Types that mention something which a later round may generate, such as another's constant. */
  private final List<String> waiting = new ArrayList<>();

  /** Called by the compiler. */
  public ModelfileProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Modelfile.class.getName(), ModelfileScan.class.getName());
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(Resources.OPTION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Left unclaimed, ours would draw a lint warning.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (round.processingOver()) {
      // The compiler itself reports whatever the waiting types still lack.
      return true;
    }
    List<Element> types =
        new ArrayList<>(
            waiting.stream().map(processingEnv.getElementUtils()::getTypeElement).toList());
    waiting.clear();
    Resources resources = new Resources(processingEnv);
    if (!annotations.isEmpty()) {
      types.addAll(round.getElementsAnnotatedWith(Modelfile.class));
      for (PackageElement scanned :
          ElementFilter.packagesIn(round.getElementsAnnotatedWith(ModelfileScan.class))) {
        Annotated site = new Annotated(scanned, ModelfileScan.class, processingEnv);
        guarded(site, () -> ScanReader.read(site, resources).forEach(this::generate));
      }
    }
    for (TypeElement type : ElementFilter.typesIn(types)) {
      Annotated site = new Annotated(type, Modelfile.class, processingEnv);
      if (site.isResolved()) {
        guarded(site, () -> TypeReader.read(site, resources).ifPresent(this::generate));
      } else {
        waiting.add(type.getQualifiedName().toString());
      }
    }
    return true;
  }

  /** Keeps a fault in the processor from hiding the other classes' errors. */
  private static void guarded(Annotated site, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      site.error(
          "",
          Code.INVALID_ANNOTATION,
          "the Modelfile processor failed: " + e,
          "Please report this, with the Modelfile.");
    }
  }

  private void generate(Subject subject) {
    Subject rival = written.putIfAbsent(subject.qualifiedName().toLowerCase(Locale.ROOT), subject);
    if (rival != null) {
      reportTaken(subject, "is also the name for " + rival.description());
      return;
    }
    Contract.of(subject, processingEnv).ifPresent(members -> write(subject, members));
  }

  private void write(Subject subject, Members members) {
    Filer filer = processingEnv.getFiler();
    Element origin = subject.site().element();
    String modelfile = subject.model().text();
    String java = ClassWriter.write(subject, members, modelfile, processingEnv.getElementUtils());
    try {
      try (Writer out = filer.createSourceFile(subject.qualifiedName(), origin).openWriter()) {
        out.write(java);
      }
      String effective = "META-INF/modelfiles/" + subject.qualifiedName() + ".Modelfile";
      try (OutputStream out =
          filer
              .createResource(StandardLocation.CLASS_OUTPUT, "", effective, origin)
              .openOutputStream()) {
        out.write(modelfile.getBytes(UTF_8));
      }
    } catch (FilerException e) {
      reportTaken(subject, "exists already");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void reportTaken(Subject subject, String how) {
    subject
        .site()
        .error(
            "className",
            Code.DUPLICATE_CLASS,
            "the class " + subject.qualifiedName() + " for " + subject.description() + " " + how,
            "Rename one of them, or set className.");
  }
}
