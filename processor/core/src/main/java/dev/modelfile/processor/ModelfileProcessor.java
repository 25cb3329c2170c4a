package dev.modelfile.processor;

import dev.modelfile.Modelfile;
import dev.modelfile.ModelfileScan;
import dev.modelfile.processor.find.SearchPath;
import dev.modelfile.processor.write.Outputs;
import dev.modelfile.runtime.internal.bridge.Release;
import java.io.IOException;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic.Kind;
import org.jspecify.annotations.Nullable;

/** The annotation processor for {@link Modelfile} and {@link ModelfileScan}. */
public final class ModelfileProcessor extends AbstractProcessor {
  private @Nullable Rounds rounds;

  /** Called by the compiler. */
  public ModelfileProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    // Left unclaimed, the @Generated on our classes would draw a lint warning.
    return Set.of(Modelfile.class.getName(), ModelfileScan.class.getName(), Outputs.GENERATED);
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(SearchPath.OPTION, Rounds.OLLAMA_OPTION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Left unclaimed, ours would draw a lint warning.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (rounds == null && annotations.stream().anyMatch(ModelfileProcessor::isOurs)) {
      start();
    }
    if (rounds != null && round.processingOver()) {
      rounds.finish();
    } else if (rounds != null) {
      rounds.process(round);
    }
    return true;
  }

  private static boolean isOurs(TypeElement annotation) {
    return !annotation.getQualifiedName().contentEquals(Outputs.GENERATED);
  }

  private void start() {
    try {
      Release.require("modelfile-processor", Release.VERSION);
    } catch (LinkageError e) {
      String problem =
          e instanceof NoClassDefFoundError
              ? "modelfile-processor" + Release.TOO_OLD
              : e.getMessage();
      processingEnv.getMessager().printMessage(Kind.ERROR, problem);
      return;
    }
    try {
      rounds = Rounds.inBuild(processingEnv);
    } catch (IOException e) {
      processingEnv.getMessager().printMessage(Kind.ERROR, "cannot read the build's layout: " + e);
    }
  }
}
