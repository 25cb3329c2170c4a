package dev.modelfile.cli;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.PromptSource;
import dev.modelfile.cli.Usage.Argument;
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

final class RenderCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "render",
          "Prints the prompt that Ollama would send to the model.",
          "modelfile render --user \"Hello\"",
          "modelfile render -f support.Modelfile --request chat.json",
          "modelfile render --model support --user \"Hello\"");

  private final Terminal terminal;
  private final Argument<Path> file = usage.file(Input.ONE_FILE);
  private final ReadOptions options = new ReadOptions(usage);

  private final Argument<String> userOption =
      usage.option("--user", "TEXT", String.class, "One message from the user.");

  private final Argument<Path> requestOption =
      usage.option(
          "--request",
          "JSON_FILE",
          Path.class,
          "The body of /api/chat or /api/generate, or - for standard input.");

  private final Argument<String> modelOption =
      usage.option(
          "--model",
          "NAME",
          String.class,
          "Ask the server that OLLAMA_HOST names for this model's prompt, in place of reading a"
              + " file.");

  RenderCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    Chat chat = chat();
    String model = modelOption.given().orElse(null);
    if (model != null) {
      if (file.given().isPresent()) {
        throw new IllegalArgumentException("give either --model or --file");
      }
      terminal.printText(terminal.ollama().render(model, chat));
      sayIfCut(model, chat);
      return Main.OK;
    }
    Optional<ModelSpec> spec = options.load(file.or(Input.USUAL), terminal);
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
    String user = userOption.given().orElse(null);
    Path request = requestOption.given().orElse(null);
    if (user != null && request == null) {
      if (Main.hasLostCharacters(user)) {
        throw new IllegalArgumentException(
            "this locale cannot pass the text of --user to Java. Use a UTF-8 locale, or"
                + " --request.");
      }
      return Chat.builder().user(user).build();
    }
    if (user != null || request == null) {
      throw new IllegalArgumentException("give either --user or --request");
    }
    if (request.equals(Input.STANDARD) && file.or(Input.USUAL).equals(request)) {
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
