package dev.modelfile.runtime.internal.syntax;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises lines that people paste into a Modelfile from somewhere else. */
public final class ForeignLines {
  public static final String PROJECTOR_ADVICE =
      "A vision projector goes in a second FROM line, which the OLLAMA dialect allows.";

  private static final Pattern PROJECTOR = Pattern.compile("(?i)(projector|mmproj)\\h.*");
  private static final Pattern OLLAMA_COMMAND =
      Pattern.compile(
          "(.*[$>]\\h*)?(sudo\\h+)?ollama(\\.exe)?\\h+(create|run|show|pull|serve|list|cp|push)\\b.*|EOF\\h*|(cat|tee)\\h.*<<.*");
  private static final Pattern OTHER_COMMAND =
      Pattern.compile(
          "(\\$|sudo|cat|cd|echo|export|curl|wget|docker|python3?|bash|sh|set|touch|nano|vim?)\\h.*");
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(Error|Warning|WARN|INFO|Usage):?\\h.*|(pulling|gathering|transferring|verifying|writing|using|creating|parsing)\\h(manifest|model|sha256|existing|new|GGUF|\\p{XDigit}{12}).*|success\\h*|time=\\d.*|>>>\\h.*|.*\\e\\[.*");
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).*modelfile[\\w.-]*+|[\\w.~:-]*+[/\\\\].*|[\\w-]++\\.\\w{1,12}");

  private ForeignLines() {}

  /**
   * Returns what to do about a line that starts with no keyword, or null if it is none of these.
   *
   * @param isWholeText whether the Modelfile has nothing else
   * @param followsProse whether it may be more of a SYSTEM text or the like, so that a weak sign is
   *     not enough
   */
  static @Nullable String adviceFor(String line, boolean isWholeText, boolean followsProse) {
    if (PROJECTOR.matcher(line).matches()) {
      return PROJECTOR_ADVICE;
    }
    if (OLLAMA_COMMAND.matcher(line).matches()
        || (!followsProse && OTHER_COMMAND.matcher(line).matches())) {
      return "This looks like a shell command. Run it in a terminal, and delete it here.";
    }
    if (OUTPUT.matcher(line).matches()
        && (!followsProse || !Character.isUpperCase(line.charAt(0)))) {
      return "This looks like a program's output, saved along with the Modelfile or in its place."
          + " Delete it, and check that the command which wrote the file succeeded.";
    }
    if (isWholeText && FILE_NAME.matcher(line.strip()).matches()) {
      return "This looks like a file's name, given in place of its text. Read the file, with"
          + " Modelfiles.load(path) or @Modelfile(\"name\"). If it is a model, write FROM"
          + " before it.";
    }
    return null;
  }
}
