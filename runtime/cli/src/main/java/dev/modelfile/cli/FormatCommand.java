package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.Severity;
import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.cli.Usage.Flag;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.shared.files.SafeFile;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

final class FormatCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "format",
          "Writes Modelfiles in one layout, keeping comments, order, quotes and line endings.",
          "modelfile format Modelfile",
          "modelfile format --write .");

  private final Terminal terminal;
  private final ReadOptions options = new ReadOptions(usage);
  private final SearchOptions search = new SearchOptions(usage);

  private final Argument<List<Path>> paths = usage.paths(Input.MANY_FILES);

  private final Flag write = usage.flag("--write", "Replace each file, in place of printing it.");

  private final Flag check =
      usage.flag("--check", "Name the files that would change, and exit with 1 if any would.");

  private final Flag diff =
      usage.flag("--diff", "Print the changes as a patch, and exit with 1 if there are any.");

  FormatCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    List<Path> files = paths.or(List.of(Input.USUAL));
    if (write.isSet() && (check.isSet() || diff.isSet() || files.contains(Input.STANDARD))) {
      throw new IllegalArgumentException(
          "--write needs files, and does not go with --check or --diff");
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
    String text = Specs.formatted(report.spec().orElseThrow());
    if (!write.isSet() && !check.isSet() && !diff.isSet()) {
      terminal.printText(text);
      return Main.OK;
    }
    byte[] formatted = text.getBytes(UTF_8);
    if (Arrays.equals(formatted, input.bytes())) {
      return Main.OK;
    }
    if (diff.isSet()) {
      terminal.printText(Patch.between(input, input.with(formatted)));
      return Main.FOUND;
    }
    if (write.isSet()) {
      SafeFile.replace(input.path(), input.bytes(), formatted);
    }
    terminal.out().println((write.isSet() ? "formatted " : "would format ") + input);
    return write.isSet() ? Main.OK : Main.FOUND;
  }
}
