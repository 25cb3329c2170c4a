package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

final class InitCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "init",
          "Writes a first Modelfile. It never overwrites a file.",
          "modelfile init",
          "modelfile init --from-model support -f support.Modelfile");

  private static final String FIRST =
      """
      # The base model. Run 'modelfile lock' so that the checks know it.
      FROM llama3.2

      PARAMETER temperature 0.7

      SYSTEM You are a helpful assistant. Answer briefly.
      """;

  private final Terminal terminal;

  private final Argument<Path> output =
      usage.file("The file to write, or - for standard output. The default is ./Modelfile.");

  private final Argument<String> model =
      usage.option(
          "--from-model",
          "NAME",
          String.class,
          "Describe this model of the server that OLLAMA_HOST names, without what it inherits.");

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    Path file = output.or(Input.USUAL);
    boolean prints = file.equals(Input.STANDARD);
    if (!prints && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(
          file + " is there already, and was left as it is. Name another file with -f.");
    }
    String text = model.given().map(name -> new ModelImport(name, terminal).text()).orElse(FIRST);
    if (prints) {
      terminal.printText(text);
    } else {
      SafeFile.create(file, text.getBytes(UTF_8));
      terminal.out().println("wrote " + Characters.visible(file.toString()));
    }
    // A server takes faults that we report, and its model may have some.
    Report report = Modelfiles.reader().checkText(text, prints ? Input.USUAL : file);
    report.diagnostics().forEach(terminal::complain);
    return report.hasErrors() ? Main.FOUND : Main.OK;
  }
}
