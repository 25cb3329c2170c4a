package dev.modelfile;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Derives a MIR series from a model's name. */
final class MirSeries {
  private static final Pattern TAG_OR_EXTENSION =
      Pattern.compile("(?s):.*|\\.(gguf|safetensors|bin|pth?|ckpt|onnx)$");

  /** 7b, 0.5b, 135m, 8x7b, and the "effective" and "active" sizes e2b and a3b. */
  private static final Pattern SIZE_ONWARDS =
      Pattern.compile("(?s)[-_ ](\\d++x)?[ae]?\\d++(\\.\\d++)?[bm](?![a-z]).*");

  private static final Pattern VARIANT =
      Pattern.compile("[-_](diffusers|prior|\\d++px|t2v|i2v)(?![a-z0-9])");
  private static final Pattern MINOR_VERSION = Pattern.compile("(?<=\\d)\\.\\d++");
  private static final Pattern VERSION_AFTER_LETTER = Pattern.compile("[a-z]\\.\\d");
  private static final Pattern WORD = Pattern.compile("[a-z0-9]+");

  private MirSeries() {}

  static String of(String modelName) {
    String name =
        Pattern.compile("[/\\\\]")
            .splitAsStream(modelName)
            .reduce("", (before, last) -> last)
            .toLowerCase(Locale.ROOT);
    for (Pattern dropped : List.of(TAG_OR_EXTENSION, SIZE_ONWARDS, VARIANT, MINOR_VERSION)) {
      name = dropped.matcher(name).replaceAll("");
    }
    String separator = VERSION_AFTER_LETTER.matcher(name).find() ? "" : "-";
    String series =
        WORD.matcher(name).results().map(MatchResult::group).collect(Collectors.joining(separator));
    if (series.isEmpty()) {
      throw new IllegalArgumentException(
          "'" + modelName + "' has no letter or digit to make a series from");
    }
    return series;
  }
}
