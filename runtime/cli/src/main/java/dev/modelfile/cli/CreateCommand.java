package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.cli.Usage.Flag;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

final class CreateCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "create",
          "Creates or replaces a model on the server that OLLAMA_HOST names.",
          "modelfile create support --locked",
          "modelfile create support --pin",
          "OLLAMA_HOST=gpu-box modelfile create support -f support.Modelfile");

  private final Terminal terminal;
  private final Argument<Path> file = usage.file(Input.ONE_FILE);
  private final ReadOptions options = new ReadOptions(usage);

  private final Argument<String> givenName =
      usage.parameter(
          "NAME",
          String.class,
          false,
          "The model's name on the server. The default is the one in its '# modelfile: name'"
              + " comment.");

  private final Flag locked =
      usage.flag("--locked", "Exit with 1 unless the server's base is the one in the lock.");

  private final Flag pin =
      usage.flag("--pin", "Create it under a tag made from its content, and print that name.");

  CreateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    Report report = options.needingWeights().check(file.or(Input.USUAL), terminal);
    Set<Diagnostic> shown = new HashSet<>();
    for (Diagnostic diagnostic : report.diagnostics()) {
      // The client finds the other warnings, against this server's version and base.
      if (report.hasErrors()
          || options.namesVersion()
          || diagnostic.severity() == Severity.NOTE
          || diagnostic.code().equals("lock-outdated")) {
        shown.add(diagnostic);
        terminal.complain(diagnostic);
      }
    }
    if (report.hasErrors()) {
      return Main.FOUND;
    }
    Progress progress = new Progress(terminal);
    OllamaClient ollama =
        terminal
            .ollama()
            .withLockedBase(locked.isSet())
            .withUploadListener(progress::upload)
            .withStatusListener(progress::status)
            .withWarningListener(
                warning -> {
                  if (shown.add(warning)) {
                    terminal.complain(warning);
                  }
                });
    ModelSpec spec = report.spec().orElseThrow();
    String name =
        givenName
            .given()
            .or(spec::name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this model has no name. Give one, as in 'modelfile create support', or add"
                            + " the comment '# modelfile: name support'."));
    if (pin.isSet()) {
      terminal.out().println(Characters.visible(ollama.pin(name, spec)));
    } else {
      ollama.create(name, spec);
      terminal.out().println("created " + Characters.visible(name));
    }
    return Main.OK;
  }
}
