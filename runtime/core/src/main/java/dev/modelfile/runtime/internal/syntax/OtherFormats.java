package dev.modelfile.runtime.internal.syntax;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.util.regex.Pattern;

/** Recognises the files that people pass in place of a Modelfile, so as to say so once. */
public final class OtherFormats {
  static final String FENCE = "```";

  private static final int SNIFFED_LENGTH = 1 << 16;
  private static final Pattern WIDE_FROM =
      Pattern.compile("(?i)f\\x00{1,3}r\\x00{1,3}o\\x00{1,3}m");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08]");
  private static final Pattern FROM_LINE = Pattern.compile("(?im)^\\h*+from\\h");
  private static final Pattern YAML = Pattern.compile("(?m)---$|[a-z_][\\w-]*+:(\\h|$)");
  private static final String POINT_AT_WEIGHTS =
      "If it is weights, write a Modelfile with FROM and the path to it.";
  private static final String USE_INSTRUCTIONS =
      "Write one instruction a line, starting with a line such as FROM llama3.2.";

  private OtherFormats() {}

  /** Reports the format if it knows it, given where the first line that is not a comment starts. */
  static boolean report(Source source, int start, Diagnostics diagnostics) {
    String text = source.text();
    String head = text.substring(0, Math.min(text.length(), SNIFFED_LENGTH));
    Span span = source.span(start, start + 1);
    Span nowhere = Source.exact(source.name(), "").span(0, 0);
    if (reportWeights(text, nowhere, diagnostics)) {
      return true;
    } else if (WIDE_FROM.matcher(head).find()) {
      diagnostics.report(
          Severity.ERROR,
          Code.ENCODING,
          nowhere,
          "this looks like UTF-16 with no byte order mark, or UTF-32",
          "Save the file as UTF-8.");
    } else if (BINARY.matcher(head).find()) {
      refuse(diagnostics, nowhere, "binary data", POINT_AT_WEIGHTS);
    } else if (text.startsWith(FENCE, start)) {
      reportFence(source.span(start, start + FENCE.length()), diagnostics);
    } else if (text.startsWith("{\\rtf", start)) {
      refuse(
          diagnostics,
          span,
          "rich text (RTF)",
          "Save it as plain text. In TextEdit, choose Format, Make Plain Text.");
    } else if (FROM_LINE.matcher(text).find()) {
      return false;
    } else if (text.startsWith("{", start) || text.startsWith("[", start)) {
      refuse(diagnostics, span, "JSON", USE_INSTRUCTIONS);
    } else if (text.startsWith("<", start)) {
      refuse(
          diagnostics,
          span,
          "HTML or XML",
          "If you saved a web page, download the raw file instead.");
    } else if (text.startsWith("version https://git-lfs", start)) {
      refuse(diagnostics, span, "a Git LFS pointer", "Run git lfs pull.");
    } else if (YAML.matcher(text).region(start, text.length()).lookingAt()) {
      refuse(diagnostics, span, "YAML", USE_INSTRUCTIONS);
    } else {
      return false;
    }
    return true;
  }

  /** Reports text that starts as GGUF weights do. */
  public static boolean reportWeights(String text, Span span, Diagnostics diagnostics) {
    boolean isWeights = text.startsWith("GGUF");
    if (isWeights) {
      refuse(diagnostics, span, "GGUF weights", POINT_AT_WEIGHTS);
    }
    return isWeights;
  }

  static void reportFence(Span span, Diagnostics diagnostics) {
    refuse(
        diagnostics,
        span,
        "a Markdown code fence",
        "Remove the lines that start with " + FENCE + ".");
  }

  private static void refuse(Diagnostics diagnostics, Span span, String format, String fix) {
    diagnostics.report(Code.NOT_A_MODELFILE, span, "this is " + format + ", not a Modelfile", fix);
  }
}
