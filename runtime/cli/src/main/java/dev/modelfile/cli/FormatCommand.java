package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Severity;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "format",
    description =
        "Writes Modelfiles in one layout, as UTF-8 with LF, keeping comments, order and grouping.",
    footer = {"  modelfile format Modelfile", "  modelfile format --write *.Modelfile"})
final class FormatCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ReadOptions options = new ReadOptions();
  @Mixin private SearchOptions search = new SearchOptions();

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Modelfiles, folders to search, or - for standard input. The default is ./Modelfile.")
  private List<Path> files = List.of(Path.of("Modelfile"));

  @Option(names = "--write", description = "Replace each file, in place of printing it.")
  private boolean write;

  @Option(
      names = "--check",
      description = "Name the files that would change, and exit with 1 if any would.")
  private boolean check;

  FormatCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (write && (check || files.contains(Input.STANDARD))) {
      throw new IllegalArgumentException("--write needs files, and does not go with --check");
    }
    return search.forEachFile(
        files, options.project(), terminal, input -> input.isSettings() ? Main.OK : format(input));
  }

  private int format(Input input) {
    Report report = input.checkWith(options.readerFor(input));
    if (report.hasErrors()) {
      report.diagnostics().stream()
          .filter(found -> found.severity() == Severity.ERROR)
          .forEach(terminal::complain);
      return Main.FOUND;
    }
    // The bytes are asked, since the warning about them can be suppressed or crowded out.
    try {
      Decoder.decodeStrictly(input.toString(), input.bytes());
    } catch (IllegalArgumentException undecodable) {
      terminal
          .err()
          .println(
              undecodable.getMessage()
                  + " It was not formatted, since that would lose bytes. [encoding]");
      return Main.FOUND;
    }
    String text = report.spec().orElseThrow().toString();
    if (!write && !check) {
      terminal.printText(text);
      return Main.OK;
    }
    byte[] formatted = text.getBytes(UTF_8);
    if (Arrays.equals(formatted, input.bytes())) {
      return Main.OK;
    }
    if (write) {
      SafeFile.replace(input.path(), input.bytes(), formatted);
    }
    terminal.out().println((write ? "formatted " : "would format ") + input);
    return write ? Main.OK : Main.FOUND;
  }
}
