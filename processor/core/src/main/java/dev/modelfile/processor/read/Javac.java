package dev.modelfile.processor.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Modelfile;
import dev.modelfile.processor.find.Sources;
import dev.modelfile.runtime.ModelSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Has javac read the annotations in some Java files, so that constants count as they do in a build.
 * Nothing is compiled, so errors elsewhere do not matter.
 */
public final class Javac extends AbstractProcessor {
  private final Round onRound;
  private boolean hasRun;

  /** Takes the place of a processor. */
  public interface Round {
    void process(ProcessingEnvironment environment, RoundEnvironment round) throws IOException;
  }

  private Javac(Round onRound) {
    this.onRound = onRound;
  }

  /** Runs the rounds, and returns why there were none, or null. */
  public static @Nullable String run(Sources sources, List<Path> javaFiles, Round onRound)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      return javaFiles.get(0) + ": reading annotations needs a JDK";
    }
    Javac processor = new Javac(onRound);
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    Path scratch = Files.createTempDirectory("modelfile-annotations");
    try (StandardJavaFileManager files = javac.getStandardFileManager(ignored -> {}, null, UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(scratch));
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, sources.roots());
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPathOf(sources));
      JavaCompiler.CompilationTask task =
          javac.getTask(
              Writer.nullWriter(),
              withoutModules(files),
              messages,
              List.of("-proc:only", "-implicit:none"),
              null,
              files.getJavaFileObjectsFromPaths(javaFiles));
      task.setProcessors(List.of(processor));
      task.call();
    } catch (RuntimeException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
    } finally {
      delete(scratch);
    }
    return processor.hasRun ? null : firstError(messages);
  }

  private static List<Path> classPathOf(Sources sources) {
    List<Path> classPath = new ArrayList<>();
    for (Class<?> ours : List.of(Modelfile.class, ModelSpec.class)) {
      String location = ours.getProtectionDomain().getCodeSource().getLocation().toString();
      classPath.add(Path.of(URI.create(location)));
    }
    classPath.addAll(sources.classPath());
    return classPath;
  }

  /** A module descriptor would make javac demand every module that it requires. */
  private static JavaFileManager withoutModules(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public @Nullable JavaFileObject getJavaFileForInput(
          Location location, String className, JavaFileObject.Kind kind) throws IOException {
        return location == StandardLocation.SOURCE_PATH && className.equals("module-info")
            ? null
            : super.getJavaFileForInput(location, className, kind);
      }
    };
  }

  /** After a syntax error, javac runs no processor. */
  private static String firstError(DiagnosticCollector<JavaFileObject> messages) {
    for (Diagnostic<? extends JavaFileObject> message : messages.getDiagnostics()) {
      if (message.getKind() == Diagnostic.Kind.ERROR && message.getSource() != null) {
        return message.getSource().getName()
            + ":"
            + message.getLineNumber()
            + ": "
            + message.getMessage(Locale.ROOT);
      }
    }
    return "javac did not start: " + messages.getDiagnostics();
  }

  private static void delete(Path scratch) throws IOException {
    try (Stream<Path> written = Files.walk(scratch)) {
      for (Path path : written.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    hasRun = true;
    try {
      onRound.process(processingEnv, round);
    } catch (IOException e) {
      throw new UncheckedIOException(e.toString(), e);
    }
    return false;
  }
}
