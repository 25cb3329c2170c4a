package dev.modelfile.runtime.internal.weights;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Picks a vocabulary's special tokens, few enough to go in a lock. Large numbered families, such as
 * {@code <unused12>}, are left out, so the list cannot tell whether a token with a digit exists.
 */
final class SpecialTokens {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  /** Some converters give a chat format's markers the type of an ordinary token. */
  private static final Pattern MARKER =
      Pattern.compile("<[|\uFF5C]?/?\\p{L}[^\\s<>]*>|\\[/?[A-Z][A-Z_]+]");

  private static final int MAX_FAMILY = 8;
  private static final int MAX_FAMILIES = 400;
  private static final int MAX_LENGTH = 80;

  /** By a token's text without its numbers. */
  private final Map<String, Set<String>> families = new HashMap<>();

  void add(String token, boolean isMarkedSpecial) {
    if (families.size() > MAX_FAMILIES
        || token.length() > MAX_LENGTH
        || !(isMarkedSpecial ? !isSpacing(token) : looksLikeMarker(token))) {
      return;
    }
    Set<String> family =
        families.computeIfAbsent(NUMBER.matcher(token).replaceAll("0"), unused -> new HashSet<>());
    if (family.size() <= MAX_FAMILY) {
      family.add(token);
    }
  }

  /** Returns them sorted, or none if there are too many to list. */
  List<String> list() {
    if (families.size() > MAX_FAMILIES) {
      return List.of();
    }
    Set<String> tokens = new TreeSet<>();
    for (Set<String> family : families.values()) {
      if (family.size() <= MAX_FAMILY) {
        tokens.addAll(family);
      }
    }
    return List.copyOf(tokens);
  }

  private static boolean looksLikeMarker(String token) {
    return (token.endsWith(">") || token.endsWith("]")) && MARKER.matcher(token).matches();
  }

  /** SentencePiece writes a space as a low block. */
  private static boolean isSpacing(String token) {
    return token.replace('\u2581', ' ').isBlank();
  }
}
