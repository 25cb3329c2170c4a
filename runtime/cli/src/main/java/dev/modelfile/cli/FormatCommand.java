package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.Report;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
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

  @Parameters(
      paramLabel = "FILE",
      description = "Modelfiles, or - for standard input. The default is ./Modelfile.")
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
    if (write && (check || files.contains(ReadOptions.STANDARD_INPUT))) {
      throw new IllegalArgumentException("--write needs files, and does not go with --check");
    }
    return files.stream()
        .mapToInt(file -> terminal.attempt(() -> format(file)))
        .max()
        .orElse(Main.OK);
  }

  private int format(Path file) throws IOException {
    boolean piped = file.equals(ReadOptions.STANDARD_INPUT);
    byte[] input = piped ? terminal.in().readNBytes(Limits.MODELFILE_BYTES + 1) : new byte[0];
    Report report =
        piped
            ? options.reader().check(new ByteArrayInputStream(input))
            : options.reader().check(file);
    // Writing back bytes that could not be decoded would lose them.
    List<Diagnostic> obstacles =
        report.diagnostics().stream()
            .filter(
                found ->
                    found.severity() == Severity.ERROR
                        || (found.severity() == Severity.WARNING
                            && found.code().equals("encoding")))
            .toList();
    if (!obstacles.isEmpty()) {
      obstacles.forEach(obstacle -> terminal.err().println(terminal.show(obstacle)));
      return Main.FOUND;
    }
    String text = report.spec().orElseThrow().toString();
    if (!write && !check) {
      terminal.printText(text);
      return Main.OK;
    }
    if (Arrays.equals(text.getBytes(UTF_8), piped ? input : Files.readAllBytes(file))) {
      return Main.OK;
    }
    if (write) {
      replace(file.toRealPath(), text);
    }
    terminal
        .out()
        .println((write ? "formatted " : "would format ") + Characters.visible(file.toString()));
    return write ? Main.OK : Main.FOUND;
  }

  private static void replace(Path file, String text) throws IOException {
    if (!Files.isWritable(file)) {
      throw new IllegalArgumentException(file + " is read-only");
    }
    Path temporary = Files.createTempFile(requireNonNull(file.getParent()), ".modelfile", ".tmp");
    try {
      Files.writeString(temporary, text, StandardOpenOption.SYNC);
      if (Files.getFileStore(file).supportsFileAttributeView(PosixFileAttributeView.class)) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
