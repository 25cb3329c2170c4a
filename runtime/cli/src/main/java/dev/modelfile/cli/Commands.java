package dev.modelfile.cli;

import dev.modelfile.runtime.internal.bridge.Release;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the arguments, and runs the command that they name. */
@Command(
    name = "modelfile",
    description = "Checks, formats, renders and deploys Ollama Modelfiles.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    version = "modelfile " + Release.VERSION,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:success", "1:errors in the file, or a difference", "2:anything else"},
    footerHeading = "%nExamples:%n",
    footer = {
      "  modelfile check src/main/resources",
      "  modelfile render --user \"Hello\"",
      "  modelfile create support -f support.Modelfile"
    })
final class Commands {
  private Commands() {}

  static int run(Terminal terminal, String... arguments) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("format", () -> new FormatCommand(terminal));
    commands.put("show", () -> new ShowCommand(terminal));
    commands.put("render", () -> new RenderCommand(terminal));
    commands.put("lock", () -> new LockCommand(terminal));
    commands.put("create", () -> new CreateCommand(terminal));
    commands.put("diff", () -> new DiffCommand(terminal));
    commands.put("prune", () -> new PruneCommand(terminal));
    commands.put("lsp", () -> new LspCommand(terminal));
    // Reading a command's annotations is slow, so the others are left out once one is named.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(List.of(arguments[0]));
    }
    CommandLine parser = new CommandLine(new Commands());
    commands.values().forEach(command -> parser.addSubcommand(command.get()));
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.hasColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler((failure, given) -> refuse(failure, terminal))
        .setExecutionExceptionHandler((failure, command, parsed) -> terminal.fail(failure))
        .execute(arguments);
  }

  /** The message quotes an argument, which may be a file's name that a shell's wildcard found. */
  private static int refuse(CommandLine.ParameterException failure, Terminal terminal) {
    terminal.err().println(Characters.visible(String.valueOf(failure.getMessage())));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err())) {
      failure.getCommandLine().usage(terminal.err());
    }
    return Main.TROUBLE;
  }
}
