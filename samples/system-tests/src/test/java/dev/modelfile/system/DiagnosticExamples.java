package dev.modelfile.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Weights;
import dev.modelfile.testing.LockText;
import dev.modelfile.testing.TinyModel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Holds the examples that show a faulty file, its message and the mended file. */
final class DiagnosticExamples {
  private final Path folder;
  private final List<BaseModel> bases = new ArrayList<>();

  DiagnosticExamples(Path folder) {
    this.folder = folder;
  }

  /**
   * Locks the model that a block makes of the tiny weights, under the name in its note, for the
   * examples after it.
   */
  void addBase(Block block) throws IOException {
    TinyModel tiny = new TinyModel().markers("<|im_start|>", "<|im_end|>", "<|done|>").addBos(true);
    BaseModel weights = Weights.read(tiny.write(folder.resolve("model.gguf"))).toBase();
    ModelSpec spec = Modelfiles.parse(block.code());
    BaseModel.Builder base =
        BaseModel.builder(block.argument())
            .template(spec.template().orElseThrow())
            .capabilities(spec.effective().capabilities())
            .contextLength(weights.contextLength().orElseThrow())
            .specialTokens(weights.specialTokens())
            .endTokens(weights.endTokens())
            .addedBos(weights.addedBos().orElseThrow());
    spec.parameters().forEach(base::parameter);
    bases.add(base.build());
  }

  /** The faulty block's note has the code, and then options such as {@code dialect=ollama}. */
  void assertHolds(Block faulty, Block message, Block mended) throws IOException {
    String code = faulty.argument().split(" ", -1)[0];
    assertThat(List.of(message.language(), mended.language()))
        .as("the blocks after %s", code)
        .containsExactly("text", faulty.language());

    String found = messages(faulty, faulty.argument());
    assertThat(found).contains("[" + code + "]");
    Block.assertShows(message.code(), found, code);
    assertThat(messages(mended, faulty.argument())).as("%s, mended", code).isEmpty();
  }

  /** Returns all that a block draws: as a Modelfile, as Java source, or as a lock. */
  String messages(Block block, String options) throws IOException {
    ModelfileReader reader = reader(options);
    String found =
        switch (block.language()) {
          case "java" -> compile(block.code());
          case "text" ->
              reader
                  .lock(Files.writeString(folder.resolve("ollama.lock"), block.code()))
                  .checkText("FROM ./model.gguf", folder.resolve("Modelfile"))
                  .toString();
          default ->
              reader.check(Files.writeString(folder.resolve("Modelfile"), block.code())).toString();
        };
    return found.replace(folder + File.separator, "");
  }

  private ModelfileReader reader(String options) throws IOException {
    ModelfileReader reader = Modelfiles.reader().files(FileCheck.IF_PRESENT);
    if (!bases.isEmpty()) {
      reader =
          reader.lock(
              Files.writeString(folder.resolve("ollama.lock"), LockText.of("0.40.0", bases)));
    }
    List<String> words = List.of(options.split(" +", -1));
    for (String option : words.subList(1, words.size())) {
      String value = option.substring(option.indexOf('=') + 1);
      reader =
          switch (option.split("=", -1)[0]) {
            case "dialect" -> reader.dialect(Dialect.valueOf(value.toUpperCase(Locale.ROOT)));
            case "files" -> reader.files(FileCheck.valueOf(value.toUpperCase(Locale.ROOT)));
            case "ollama" -> reader.ollama(value);
            default -> throw new AssertionError("unknown option " + option);
          };
    }
    return reader;
  }

  private String compile(String code) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            Files.createTempDirectory(folder, "classes").toString(),
            "-processor",
            "dev.modelfile.processor.ModelfileProcessor",
            "-Amodelfile.resources=" + folder);
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      javac
          .getTask(
              null,
              files,
              found,
              options,
              null,
              files.getJavaFileObjects(Files.writeString(folder.resolve("Example.java"), code)))
          .call();
    }
    return found.getDiagnostics().stream()
        .map(each -> each.getMessage(Locale.ROOT))
        .collect(Collectors.joining("\n"));
  }
}
