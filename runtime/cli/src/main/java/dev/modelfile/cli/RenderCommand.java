package dev.modelfile.cli;

import dev.modelfile.Chat;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.internal.text.Decoder;
import dev.modelfile.runtime.internal.text.Limits;
import dev.modelfile.runtime.internal.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "render",
    description = "Prints the prompt that Ollama would send to the model.",
    footer = {
      "  modelfile render --user \"Hello\"",
      "  modelfile render -f support.Modelfile --request chat.json"
    })
final class RenderCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private FileOption file = new FileOption();
  @Mixin private ReadOptions options = new ReadOptions();

  @Option(names = "--user", paramLabel = "TEXT", description = "One message from the user.")
  private @Nullable String user;

  @Option(
      names = "--request",
      paramLabel = "JSON_FILE",
      description = "The body of /api/chat or /api/generate, or - for standard input.")
  private @Nullable Path request;

  RenderCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Chat chat = chat();
    return options.withSpec(
        file.path,
        terminal,
        spec -> {
          if (spec.template().orElse("").isEmpty() || !spec.renderer().orElse("").isEmpty()) {
            throw new IllegalArgumentException(
                "only the server knows this prompt. To render it here, the Modelfile needs a"
                    + " TEMPLATE and no RENDERER.");
          }
          terminal.printText(spec.render(chat));
          return Main.OK;
        });
  }

  private Chat chat() {
    if (user != null && request == null) {
      if (user.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("native.encoding"))) {
        throw new IllegalArgumentException(
            "this locale cannot pass the text of --user to Java. Use a UTF-8 locale, or"
                + " --request.");
      }
      return Chat.builder().user(user).build();
    }
    if (user != null || request == null) {
      throw new IllegalArgumentException("give either --user or --request");
    }
    if (request.equals(ReadOptions.STANDARD_INPUT) && file.path.equals(request)) {
      throw new IllegalArgumentException(
          "the Modelfile and the request cannot both be standard input");
    }
    return OllamaJson.chat(read(request));
  }

  private String read(Path json) {
    byte[] bytes;
    try (InputStream in =
        json.equals(ReadOptions.STANDARD_INPUT) ? terminal.in() : Files.newInputStream(json)) {
      bytes = in.readNBytes(Limits.MODELFILE_BYTES + 1);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot read "
              + json
              + ": "
              + (e instanceof NoSuchFileException ? "there is no such file" : e.getMessage()),
          e);
    }
    if (bytes.length > Limits.MODELFILE_BYTES) {
      throw new IllegalArgumentException(
          "a request may have at most " + (Limits.MODELFILE_BYTES >> 20) + " MB");
    }
    Source source = Decoder.decode(json.toString(), bytes);
    if (source.badBytes().isPresent()) {
      throw new IllegalArgumentException(
          json + " is " + source.badBytes().get().diagnosis() + ". Save it as UTF-8.");
    }
    return source.text();
  }
}
