package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.Message;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.shared.editor.Fixes;
import dev.modelfile.runtime.internal.shared.lock.InvalidLock;
import dev.modelfile.runtime.internal.shared.lock.LockReader;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.testing.LockText;
import dev.modelfile.testing.SafetensorsFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The targets of the fuzz profile. Only the library's own exceptions may come out of it. */
public final class Fuzz {
  private Fuzz() {}

  /** Reads any bytes, holds what reads to the round trip, and mends them until nothing changes. */
  public static final class Reader {
    private Reader() {}

    public static void fuzzerTestOneInput(byte[] input) {
      for (Dialect dialect : Dialect.values()) {
        ModelfileReader reader = Modelfiles.reader().dialect(dialect).suppress("unknown-parameter");
        reader
            .check(new ByteArrayInputStream(input))
            .spec()
            .ifPresent(spec -> assertThat(reader.parse(spec.toString())).isEqualTo(spec));
        assertThat(
                Fixes.apply(Fixes.apply(input, true, reader, null).bytes(), true, reader, null)
                    .count())
            .isZero();
      }
    }
  }

  /**
   * Reads any bytes as a lock. What reads must be written back to the same facts, and be fit to
   * check against.
   */
  public static final class Lock {
    private Lock() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      dev.modelfile.runtime.internal.shared.lock.Lock lock;
      try {
        lock = LockReader.read("ollama.lock", new ByteArrayInputStream(input));
      } catch (InvalidLock refused) {
        assertThat(refused).hasMessageContaining("[invalid-lock]");
        return;
      }
      String written = LockWriter.write(lock.entries().values());
      assertThat(
              LockText.basesOf(
                  LockReader.read("again", new ByteArrayInputStream(written.getBytes(UTF_8)))))
          .isEqualTo(LockText.basesOf(lock));
      for (BaseModel base : LockText.basesOf(lock)) {
        ModelSpec spec = Modelfiles.parse("FROM a\nSYSTEM s\nMESSAGE user u\nPARAMETER stop <|a|>");
        assertThat(spec.checkAgainst(lock.ollama().toString(), base).hasErrors()).isFalse();
      }
    }
  }

  /** Parses, type-checks and tries out any template. */
  public static final class Template {
    private static final Chat CHAT =
        Chat.builder()
            .system("é")
            .user("u")
            .tool(
                Tool.builder("f")
                    .property("p", Map.of("properties", Map.of("q", Map.of())))
                    .build())
            .message(
                Message.assistant("")
                    .withToolCalls(ToolCall.of("f", Map.of("a", List.of(1.5, Map.of("b", true))))))
            .build();

    private Template() {}

    public static void fuzzerTestOneInput(byte[] input) {
      String source = new String(input, UTF_8);
      Modelfiles.builder().from("a").system("s").template(source).check();
      try {
        // The trial budget, so that the fuzzer does not spend its time in long loops.
        Program.of(source).render(CHAT, CHAT.messages(), ServerHabits.NONE, Budget.trial());
      } catch (TemplateError error) {
        assertThat(
                TemplateException.of(error, Source.exact("t", source).span(0, source.length()))
                    .line())
            .isPositive();
      }
    }
  }

  /** Checks any bytes as a weights file, and as each JSON file of a model folder. */
  public static final class WeightsFile {
    private static Path folder;

    private WeightsFile() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      if (folder == null) {
        folder = Files.createTempDirectory(Path.of("target"), "fuzz");
        SafetensorsFile.write(folder.resolve("model.safetensors"), "t");
      }
      boolean isJson = input.length > 0 && (input[0] == '{' || input[0] == '[');
      for (String name :
          isJson
              ? List.of(
                  "config.json",
                  "tokenizer.json",
                  "tokenizer_config.json",
                  "model.safetensors.index.json")
              : List.of("w.gguf")) {
        Files.write(folder.resolve(name), input);
      }
      String from = folder.resolve(isJson ? "." : "w.gguf").toAbsolutePath().toString();
      Report report =
          Modelfiles.reader()
              .files(FileCheck.REQUIRED)
              .checkText("FROM " + from + "\nPARAMETER stop <|a|>");
      report.spec().ifPresent(spec -> assertThat(spec.suggestMir().series()).isNotEmpty());
    }
  }
}
