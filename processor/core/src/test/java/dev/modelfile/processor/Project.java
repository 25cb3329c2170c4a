package dev.modelfile.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** A small user's project, compiled in memory with its resources on the class path. */
final class Project {
  private static final String IMPORTS =
      "import dev.modelfile.*; import dev.modelfile.runtime.*; import java.util.*; import"
          + " java.nio.file.*; ";

  private final Path resources;
  private final List<JavaFileObject> sources = new ArrayList<>();
  private final List<String> options = new ArrayList<>(List.of("-Xlint:all"));

  Project(Path resources) {
    this.resources = resources;
  }

  Project resource(String name, String content) throws IOException {
    Files.createDirectories(resources.resolve(name).getParent());
    Files.writeString(resources.resolve(name), content);
    return this;
  }

  /** Adds a file in the package {@code app}, whose line numbers are those of the body. */
  Project source(String name, String body) {
    sources.add(JavaFileObjects.forSourceString("app." + name, "package app; " + IMPORTS + body));
    return this;
  }

  Project scan(String attributes) {
    sources.add(
        JavaFileObjects.forSourceString(
            "app.package-info", "@dev.modelfile.ModelfileScan(" + attributes + ") package app;"));
    options.add("-Amodelfile.resources=" + resources);
    return this;
  }

  Project option(String option) {
    options.add(option);
    return this;
  }

  Compilation compile() {
    List<File> classPath = new ArrayList<>(List.of(resources.toFile()));
    Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(File::new)
        .forEach(classPath::add);
    return Compiler.javac()
        .withProcessors(new ModelfileProcessor())
        .withClasspath(classPath)
        .withOptions(options)
        .compile(sources);
  }

  /** Returns each error as its Java line, then the message with paths from the resource root. */
  List<String> errors() {
    return described(compile().errors());
  }

  /** Like {@link #errors}, for the warnings of a compile that succeeds. */
  List<String> warnings() {
    Compilation compilation = compile();
    assertThat(compilation.errors()).isEmpty();
    return described(compilation.warnings());
  }

  private List<String> described(List<javax.tools.Diagnostic<? extends JavaFileObject>> found) {
    return found.stream()
        .map(
            error ->
                error.getLineNumber()
                    + " "
                    + error.getMessage(Locale.ROOT).replace(resources + File.separator, ""))
        .toList();
  }

  /**
   * Compiles without any warning, and returns the value of an expression over the generated code.
   */
  Object evaluate(String expression) throws Exception {
    Compilation compilation =
        source(
                "Probe",
                "public class Probe { public static Object run() throws Exception { return "
                    + expression
                    + "; } }")
            .compile();
    assertThat(compilation.errors()).isEmpty();
    assertThat(compilation.warnings()).isEmpty();
    ClassLoader loader =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes =
                read(compilation, name.replace('.', '/') + ".class")
                    .orElseThrow(() -> new ClassNotFoundException(name));
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    return loader.loadClass("app.Probe").getMethod("run").invoke(null);
  }

  static Optional<byte[]> read(Compilation compilation, String output) {
    return compilation
        .generatedFile(StandardLocation.CLASS_OUTPUT, output)
        .map(
            file -> {
              try (InputStream in = file.openInputStream()) {
                return in.readAllBytes();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Adds a lock whose bases Ollama 0.24 described. */
  Project lock(String name, BaseModel... bases) throws IOException {
    return resource(
        name,
        LockWriter.write(
            Stream.of(bases).map(base -> Base.of(base, OllamaVersion.of("0.24.0"))).toList()));
  }
}
