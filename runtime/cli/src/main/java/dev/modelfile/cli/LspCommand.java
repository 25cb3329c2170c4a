package dev.modelfile.cli;

import dev.modelfile.lsp.ModelfileServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import picocli.CommandLine.Model.OptionSpec;

final class LspCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "lsp",
          "Runs a language server for an editor, on standard input and output.",
          "modelfile lsp",
          "modelfile lsp --dialect ollama");

  private final Terminal terminal;
  private final ReadOptions options = new ReadOptions(usage);

  LspCommand(Terminal terminal) {
    this.terminal = terminal;
    // Some editors add this on their own.
    usage.add(OptionSpec.builder("--stdio").hidden(true).build());
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // One stray line on standard output would break the protocol.
    System.setOut(System.err);
    return ModelfileServer.serve(
        terminal.in(),
        new FileOutputStream(FileDescriptor.out),
        options.reader(),
        options.namedLock().orElse(null));
  }
}
