package dev.modelfile.cli;

import dev.modelfile.runtime.internal.text.Characters;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "create",
    description = "Creates or replaces a model on the server that OLLAMA_HOST names.",
    footer = {
      "  modelfile create support",
      "  OLLAMA_HOST=gpu-box modelfile create support -f support.Modelfile"
    })
final class CreateCommand implements Callable<Integer> {
  private static final int BAR_WIDTH = 30;

  private final Terminal terminal;
  @Mixin private FileOption file = new FileOption();
  @Mixin private ReadOptions options = new ReadOptions();

  @Parameters(paramLabel = "NAME", description = "The model's name on the server.")
  private String name = "";

  CreateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return options
        .needingWeights()
        .withSpec(
            file.path,
            terminal,
            spec -> {
              terminal.ollama().withUploadListener(this::showProgress).create(name, spec);
              terminal.out().println("created " + Characters.visible(name));
              return Main.OK;
            });
  }

  /** Draws a bar on a screen, and one line for each file in a log. */
  private void showProgress(Path upload, long sent, long total) {
    String label = Characters.visible(String.valueOf(upload.getFileName()));
    String size = String.format(Locale.ROOT, "%.1f MB", total / 1e6);
    if (terminal.isInteractive()) {
      int percent = sent == total ? 100 : (int) (100 * sent / total);
      int filled = percent * BAR_WIDTH / 100;
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      terminal
          .err()
          .printf(
              Locale.ROOT,
              "\r%.24s [%s] %3d%% of %s%s",
              label,
              bar,
              percent,
              size,
              sent == total ? "\n" : "");
    } else if (sent == total) {
      terminal.err().println("uploaded " + label + " (" + size + ")");
    }
  }
}
