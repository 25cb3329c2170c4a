package dev.modelfile.cli;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.nio.file.Path;
import java.util.Locale;

/** Shows uploads and a server's work on standard error: bars on a screen, and lines in a log. */
final class Progress {
  private static final int BAR_WIDTH = 30;

  private final Terminal terminal;
  private String lastStatus = "";
  private boolean isInBar;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  void upload(Path file, long sent, long total) {
    String name = Characters.visible(FileNames.nameOf(file));
    if (terminal.isInteractive()) {
      drawBar(name, sent, total);
    } else if (sent == total) {
      terminal.err().println("uploaded " + name + " (" + size(total) + ")");
    }
  }

  void status(String status, long completed, long total) {
    boolean isNew = !status.equals(lastStatus);
    lastStatus = status;
    if (isNew && isInBar) {
      terminal.err().println();
      isInBar = false;
    }
    String shown = Characters.visible(status);
    if (total > 0 && terminal.isInteractive()) {
      // A server repeats the last figure of a download, whose bar has been finished.
      if (isNew || isInBar) {
        drawBar(shown, Math.max(0, Math.min(completed, total)), total);
      }
    } else if (isNew && !status.equals("success")) {
      terminal.err().println(total > 0 ? shown + " (" + size(total) + ")" : shown);
    }
  }

  private void drawBar(String label, long done, long total) {
    isInBar = done < total;
    int percent = isInBar ? (int) (100.0 * done / total) : 100;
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
            size(total),
            isInBar ? "" : "\n");
  }

  private static String size(long bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
