package dev.modelfile.cli;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.PromptSource;
import dev.modelfile.ollama.ContextOverflowException;
import dev.modelfile.ollama.OllamaJson;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.runtime.internal.shared.model.BuiltIns;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.Limits;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "render",
    description = "Prints the prompt that Ollama would send to the model.",
    footer = {
      "  modelfile render --user \"Hello\"",
      "  modelfile render -f support.Modelfile --request chat.json",
      "  modelfile render --model support --user \"Hello\""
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

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "Ask the server that OLLAMA_HOST names for this model's prompt, in place of reading a"
              + " file.")
  private @Nullable String model;

  @Spec private @Nullable CommandSpec command;

  RenderCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Chat chat = chat();
    if (model != null) {
      if (requireNonNull(command).commandLine().getParseResult().hasMatchedOption("--file")) {
        throw new IllegalArgumentException("give either --model or --file");
      }
      terminal.printText(terminal.ollama().render(model, chat));
      sayIfCut(model, chat);
      return Main.OK;
    }
    Optional<ModelSpec> spec = options.load(file.path, terminal);
    return spec.isPresent() ? render(spec.get(), chat) : Main.FOUND;
  }

  private void sayIfCut(String name, Chat chat) {
    try {
      terminal.ollama().requireFits(name, chat);
    } catch (ContextOverflowException overflow) {
      terminal.out().flush();
      terminal
          .err()
          .println(
              "modelfile: warning: the server would cut this prompt, since "
                  + overflow.getMessage());
    }
  }

  private int render(ModelSpec spec, Chat chat) {
    try {
      terminal.printText(spec.render(chat));
      if (!chat.tools().isEmpty()
          && Specs.effectiveOf(spec).lacks(BuiltIns.nameOf(Capability.TOOLS))) {
        terminal.out().flush();
        terminal
            .err()
            .println(
                "modelfile: warning: the server would refuse this chat, since the model does not"
                    + " support tools");
      }
      return Main.OK;
    } catch (TemplateException failure) {
      terminal.err().println(failure.getMessage());
      // That only the server knows the prompt is no fault of the file.
      boolean ranATemplate =
          spec.effective().promptSource() == PromptSource.TEMPLATE || !chat.template().isEmpty();
      return ranATemplate ? Main.FOUND : Main.TROUBLE;
    }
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
    if (request.equals(Input.STANDARD) && file.path.equals(request)) {
      throw new IllegalArgumentException(
          "the Modelfile and the request cannot both be standard input");
    }
    Input json = Input.read(request, terminal);
    if (json.bytes().length > Limits.MODELFILE_BYTES) {
      throw new IllegalArgumentException(
          "a request may have at most " + (Limits.MODELFILE_BYTES >> 20) + " MB");
    }
    return OllamaJson.chat(Decoder.decodeStrictly(json.toString(), json.bytes()));
  }
}
