package dev.modelfile.cli;

import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Starts the command line. */
@Command(
    name = "modelfile",
    description = "Checks, formats, renders and deploys Ollama Modelfiles.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:success", "1:errors in the file, or a difference", "2:anything else"},
    footerHeading = "%nExamples:%n",
    footer = {
      "  modelfile check src/main/resources",
      "  modelfile render --user \"Hello\"",
      "  modelfile create support -f support.Modelfile"
    })
public final class Main {
  static final int OK = 0;
  static final int FOUND = 1;
  static final int TROUBLE = 2;

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Terminal.system(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    int status =
        new CommandLine(new Main())
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new FormatCommand(terminal))
            .addSubcommand(new ShowCommand(terminal))
            .addSubcommand(new RenderCommand(terminal))
            .addSubcommand(new CreateCommand(terminal))
            .addSubcommand(new DiffCommand(terminal))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setColorScheme(
                CommandLine.Help.defaultColorScheme(
                    terminal.hasColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExecutionExceptionHandler((failure, command, parsed) -> terminal.fail(failure))
            .execute(arguments);
    terminal.err().flush();
    return terminal.out().checkError() ? TROUBLE : status;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "modelfile "
            + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
