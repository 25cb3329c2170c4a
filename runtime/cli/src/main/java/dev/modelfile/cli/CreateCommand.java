package dev.modelfile.cli;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "create",
    description = "Creates or replaces a model on the server that OLLAMA_HOST names.",
    footer = {
      "  modelfile create support --locked",
      "  modelfile create support --pin",
      "  OLLAMA_HOST=gpu-box modelfile create support -f support.Modelfile"
    })
final class CreateCommand implements Callable<Integer> {

  private final Terminal terminal;
  @Mixin private FileOption file = new FileOption();
  @Mixin private ReadOptions options = new ReadOptions();

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description =
          "The model's name on the server. The default is the one in its '# modelfile: name'"
              + " comment.")
  private @Nullable String givenName;

  @Option(
      names = "--locked",
      description = "Exit with 1 unless the server's base is the one in the lock.")
  private boolean locked;

  @Option(
      names = "--pin",
      description = "Create it under a tag made from its content, and print that name.")
  private boolean pin;

  CreateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Report report = options.needingWeights().check(file.path, terminal);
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
            .withLockedBase(locked)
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
        Optional.ofNullable(givenName)
            .or(spec::name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this model has no name. Give one, as in 'modelfile create support', or add"
                            + " the comment '# modelfile: name support'."));
    if (pin) {
      terminal.out().println(Characters.visible(ollama.pin(name, spec)));
    } else {
      ollama.create(name, spec);
      terminal.out().println("created " + Characters.visible(name));
    }
    return Main.OK;
  }
}
