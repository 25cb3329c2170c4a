package dev.modelfile.cli;

import dev.modelfile.lsp.ModelfileServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Runs a language server for an editor, on standard input and output.",
    footer = {"  modelfile lsp", "  modelfile lsp --dialect ollama"})
final class LspCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ReadOptions options = new ReadOptions();

  @Option(names = "--stdio", hidden = true, description = "Some editors add this on their own.")
  boolean stdio;

  LspCommand(Terminal terminal) {
    this.terminal = terminal;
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
