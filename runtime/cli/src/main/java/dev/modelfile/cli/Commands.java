package dev.modelfile.cli;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.List;
import picocli.CommandLine;

/** Parses the arguments, and runs the command that they name. */
final class Commands
    implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
  private static final List<String> NAMES =
      List.of(
          "init", "check", "explain", "format", "show", "render", "lock", "create", "diff", "prune",
          "lsp");

  private final Terminal terminal;

  private Commands(Terminal terminal) {
    this.terminal = terminal;
  }

  static int run(Terminal terminal, String... arguments) {
    return parser(terminal, arguments).execute(arguments);
  }

  /** Returns the parser for these arguments. With none, it has every command. */
  static CommandLine parser(Terminal terminal, String... arguments) {
    // With lambdas as handlers, the JVM would leave picocli's interfaces out of the class archive.
    Commands handler = new Commands(terminal);
    Usage usage =
        new Usage(
            handler,
            "modelfile",
            "Checks, formats, renders and deploys Ollama Modelfiles.",
            "modelfile check src/main/resources",
            "modelfile render --user \"Hello\"",
            "modelfile create support -f support.Modelfile");
    CommandLine parser = new CommandLine(usage.spec());
    // Each command takes time to set up, so the others are left out once one is named.
    boolean isNamed = arguments.length > 0 && NAMES.contains(arguments[0]);
    for (String name : isNamed ? List.of(arguments[0]) : NAMES) {
      parser.addSubcommand(name, command(name, terminal).usage().spec());
    }
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.hasColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler(handler)
        .setExecutionExceptionHandler(handler);
  }

  private static Subcommand command(String name, Terminal terminal) {
    return switch (name) {
      case "init" -> new InitCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "explain" -> new ExplainCommand(terminal);
      case "format" -> new FormatCommand(terminal);
      case "show" -> new ShowCommand(terminal);
      case "render" -> new RenderCommand(terminal);
      case "lock" -> new LockCommand(terminal);
      case "create" -> new CreateCommand(terminal);
      case "diff" -> new DiffCommand(terminal);
      case "prune" -> new PruneCommand(terminal);
      case "lsp" -> new LspCommand(terminal);
      default -> throw new IllegalArgumentException(name);
    };
  }

  @Override
  public int handleExecutionException(
      Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
    return terminal.fail(failure);
  }

  /** The message quotes an argument, which may be a file's name that a shell's wildcard found. */
  @Override
  public int handleParseException(CommandLine.ParameterException failure, String[] arguments) {
    terminal.err().println(Characters.visible(String.valueOf(failure.getMessage())));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err())) {
      failure.getCommandLine().usage(terminal.err());
    }
    return Main.TROUBLE;
  }
}
