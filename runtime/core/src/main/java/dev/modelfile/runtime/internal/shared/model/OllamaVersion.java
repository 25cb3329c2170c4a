package dev.modelfile.runtime.internal.shared.model;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A version of Ollama. Numbers that are left out count as 0, and a pre-release counts as its
 * release.
 */
public final class OllamaVersion {
  private static final int PARTS = 3;
  private static final int LEAST_SLIPPED_MAJOR = 5;
  private static final int MAX_LENGTH = 200;

  /** The newest that {@link Feature} describes. */
  public static final OllamaVersion NEWEST = of("0.40.16");

  private final String text;
  private final long[] numbers;

  private OllamaVersion(String text, long[] numbers) {
    this.text = text;
    this.numbers = numbers;
  }

  /**
   * Reads a version such as {@code 0.24}, {@code v0.33.0} or {@code 0.33.0-rc2}.
   *
   * @throws IllegalArgumentException if it is not one
   */
  public static OllamaVersion of(String written) {
    OllamaVersion version = parse(written);
    if (version == null) {
      throw new IllegalArgumentException(
          Characters.visible(
              Characters.quoted(written)
                  + " is not a version of Ollama. Write one such as 0.24 or 0.34.1."));
    }
    return version;
  }

  /**
   * Like {@link #of}, for a version that a person typed, who may have left out the leading zero.
   *
   * @throws IllegalArgumentException with the version that was probably meant
   */
  public static OllamaVersion ofTyped(String written) {
    OllamaVersion version = parse(written);
    if (version != null && version.numbers[0] < LEAST_SLIPPED_MAJOR) {
      return version;
    }
    String digits = written.replaceAll("\\D+", ".").replaceAll("^\\.|\\.$", "");
    OllamaVersion meant =
        parse(digits.startsWith("0.") ? digits : "0." + digits.replaceFirst("^0", ""));
    throw new IllegalArgumentException(
        Characters.visible(
            Characters.quoted(written)
                + " is not a version of Ollama. "
                + (meant == null
                    ? "Write one such as 0.24 or 0.34.1."
                    : "Did you mean " + meant + "?")));
  }

  /** Reads what a server says of itself. A version that cannot be read counts as the newest. */
  public static OllamaVersion ofServer(String reported) {
    return requireNonNullElse(parse(reported), NEWEST);
  }

  /** Like {@link #of}, with null for what is not a version. */
  public static @Nullable OllamaVersion parse(String written) {
    String text = written.startsWith("v") ? written.substring(1) : written;
    long[] numbers = new long[PARTS];
    int at = 0;
    for (int part = 0; part < PARTS; part++) {
      int start = at;
      for (; at < text.length() && Characters.isDigit(text.charAt(at)); at++) {
        numbers[part] = Math.min(numbers[part] * 10 + text.charAt(at) - '0', Integer.MAX_VALUE);
      }
      if (at == start) {
        return null;
      }
      if (part == PARTS - 1 || !text.startsWith(".", at)) {
        break;
      }
      at++;
    }
    return text.length() <= MAX_LENGTH && isSuffix(text.substring(at))
        ? new OllamaVersion(text, numbers)
        : null;
  }

  private static boolean isSuffix(String rest) {
    for (int i = 0; i < rest.length(); i++) {
      char c = rest.charAt(i);
      if (c != '-' && c != '+' && (i == 0 || (c != '.' && !Characters.isWord(c)))) {
        return false;
      }
    }
    return true;
  }

  public boolean has(Feature feature) {
    return !isTooOldFor(feature) && (feature.until() == null || isOlderThan(feature.until()));
  }

  public boolean isTooOldFor(Feature feature) {
    return feature.since() != null && isOlderThan(feature.since());
  }

  /**
   * A server that was built from source calls itself 0.0.0, and is taken to be newer than any
   * release.
   */
  public boolean isOlderThan(OllamaVersion other) {
    return !isUnreleased() && Arrays.compare(numbers, other.numbers) < 0;
  }

  /**
   * Like {@link #isOlderThan}, so a server that was built from source is newer than any release.
   */
  public boolean isNewerThan(OllamaVersion other) {
    return isUnreleased() ? !other.isUnreleased() : other.isOlderThan(this);
  }

  private boolean isUnreleased() {
    return numbers[0] == 0 && numbers[1] == 0 && numbers[2] == 0;
  }

  @Override
  public String toString() {
    return text;
  }
}
