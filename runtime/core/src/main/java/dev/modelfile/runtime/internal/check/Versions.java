package dev.modelfile.runtime.internal.check;

import java.util.regex.Pattern;

/** The semantic versions that REQUIRES takes, where the minor and patch numbers may be left out. */
final class Versions {
  private static final String NUMBER = "(0|[1-9]\\d*+)";
  private static final String PRE_RELEASE = "(?!0\\d++(?![A-Za-z-]))[0-9A-Za-z-]++";
  private static final String BUILD = "[0-9A-Za-z-]++";
  private static final int LONGEST = 200;
  private static final Pattern VERSION =
      Pattern.compile(
          "v?"
              + NUMBER
              + "(\\."
              + NUMBER
              + "(\\."
              + NUMBER
              + dotted("-", PRE_RELEASE)
              + dotted("\\+", BUILD)
              + ")?)?");

  private Versions() {}

  private static String dotted(String sign, String part) {
    return "(" + sign + part + "(\\." + part + ")*)?";
  }

  static boolean isValid(String text) {
    return text.length() <= LONGEST && VERSION.matcher(text).matches();
  }

  static String withoutPrefix(String version) {
    return version.startsWith("v") ? version.substring(1) : version;
  }
}
