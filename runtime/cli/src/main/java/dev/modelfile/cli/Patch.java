package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Writes a unified diff, which {@code patch} can apply to a UTF-8 file. */
final class Patch {
  private static final int CONTEXT_LINES = 3;

  private Patch() {}

  static String between(Input before, Input after) {
    List<String> old = linesOf(before);
    List<String> lines =
        UnifiedDiffUtils.generateUnifiedDiff(
            before.toString(),
            after.toString(),
            old,
            DiffUtils.diff(old, linesOf(after)),
            CONTEXT_LINES);
    return String.join("\n", lines) + "\n";
  }

  /** Keeps a byte order mark and each CR, and marks a last line that has no line break. */
  private static List<String> linesOf(Input input) {
    Charset charset = Decoder.charsetOf(input.bytes()).equals(UTF_8) ? UTF_8 : UTF_16;
    List<String> lines =
        new ArrayList<>(List.of(new String(input.bytes(), charset).split("\n", -1)));
    String last = lines.remove(lines.size() - 1);
    if (!last.isEmpty()) {
      lines.add(last + "\n\\ No newline at end of file");
    }
    return lines;
  }
}
