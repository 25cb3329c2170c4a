package dev.modelfile.processor.read;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Makes Java names from those of parameters and files. */
public final class JavaNames {
  private static final Pattern SEPARATOR = Pattern.compile("[^\\p{L}\\p{Nd}]+");

  private JavaNames() {}

  /** Gives {@code numCtx} for {@code num_ctx}. */
  public static String camelCase(String name) {
    StringBuilder camel = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) != '_') {
        camel.append(
            !camel.isEmpty() && name.charAt(i - 1) == '_'
                ? Character.toUpperCase(name.charAt(i))
                : name.charAt(i));
      }
    }
    return camel.toString();
  }

  /** Gives {@code CodeReviewModelfile} for {@code code-review}, and for {@code CODE-REVIEW}. */
  static String classFor(String modelName) {
    // macOS may spell an accent as a character of its own.
    String composed = Normalizer.normalize(modelName, Normalizer.Form.NFC);
    boolean allCapitals = composed.equals(composed.toUpperCase(Locale.ROOT));
    String name =
        SEPARATOR
            .splitAsStream(allCapitals ? composed.toLowerCase(Locale.ROOT) : composed)
            .filter(word -> !word.isEmpty())
            .map(
                word ->
                    Character.toString(Character.toUpperCase(word.codePointAt(0)))
                        + word.substring(word.offsetByCodePoints(0, 1)))
            .collect(Collectors.joining("", "", "Modelfile"));
    return isName(name) ? name : "_" + name;
  }

  public static boolean isName(String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
  }
}
