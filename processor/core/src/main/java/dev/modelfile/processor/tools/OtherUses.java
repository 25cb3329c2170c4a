package dev.modelfile.processor.tools;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.project.ModelfileFinder;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks for signs that a lock's entry is in use, though no Modelfile that was read names it. */
final class OtherUses {
  /** Takes a misspelt keyword too, and a name with a comment or a quote around it. */
  private static final Pattern FROM =
      Pattern.compile(
          "(?i)(?:^|\\W|\\\\n)(?:from|form)\\h++[\"']?+([\\w.:/-]++)", Pattern.MULTILINE);

  private final Path folder;
  private final Project project;
  private @Nullable Map<String, Path> mentions;

  OtherUses(Path folder, Project project) {
    this.folder = folder;
    this.project = project;
  }

  /** Returns why an entry must stay, or null if nothing speaks for it. */
  @Nullable String reasonToKeep(String key) {
    try {
      if (project.placesOf(folder).isSparseCheckout()) {
        return "this is a sparse checkout, and a file that is not here may use it";
      }
    } catch (IOException e) {
      return "git's settings cannot be read: " + e;
    }
    Path file = mentions().get(key);
    return file == null ? null : FileNames.shown(file) + " names it";
  }

  private Map<String, Path> mentions() {
    if (mentions == null) {
      mentions = new HashMap<>();
      for (Path file : ModelfileFinder.everyFileUnder(folder, project, Integer.MAX_VALUE)) {
        Matcher from =
            FROM.matcher(isProse(file) ? "" : Decoder.decode("", project.peek(file)).text());
        while (from.find()) {
          mentions.putIfAbsent(ModelNames.key(from.group(1)), file);
        }
      }
    }
    return mentions;
  }

  /**
   * Docs quote old examples, a lock quotes its bases, and Java files have been read by a compiler.
   */
  private static boolean isProse(Path file) {
    return FileNames.nameOf(file)
        .matches("(?i).*\\.(md|adoc|rst|html|lock|java|gguf|safetensors|jar)");
  }
}
