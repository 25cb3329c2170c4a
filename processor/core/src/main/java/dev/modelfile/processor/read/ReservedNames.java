package dev.modelfile.processor.read;

import java.util.Set;

/** The names that every generated class takes for itself, or that Java does. */
public final class ReservedNames {
  /** The nested builder. */
  public static final String BUILDER = "Builder";

  /** The field that {@code get()} returns. */
  public static final String INSTANCE = "INSTANCE";

  /** The signature of the one method that a class has only if it can. */
  public static final String RENDER = "render(dev.modelfile.Chat)";

  private static final Set<String> TYPES =
      Set.of(BUILDER, "var", "yield", "record", "sealed", "permits");

  private static final Set<String> OWN_METHODS =
      Set.of(
          "get()",
          "of(dev.modelfile.runtime.ModelSpec)",
          "load(java.nio.file.Path)",
          "load(java.io.InputStream)",
          "builder()",
          "toBuilder()",
          "spec()");

  private static final Set<String> OVERRIDDEN_METHODS =
      Set.of("equals(java.lang.Object)", "hashCode()", "toString()");

  private static final Set<String> INHERITED_METHODS =
      Set.of("getClass()", "clone()", "finalize()", "notify()", "notifyAll()", "wait()");

  private ReservedNames() {}

  static boolean isType(String name) {
    return TYPES.contains(name);
  }

  /** Whether every generated class declares this method, leaving Object's aside. */
  public static boolean isOwnMethod(String signature) {
    return OWN_METHODS.contains(signature);
  }

  /** Whether every generated class overrides this method of Object. */
  public static boolean isOverridden(String signature) {
    return OVERRIDDEN_METHODS.contains(signature);
  }

  /** Whether a parameter that we do not know can have an accessor and a constant of these names. */
  public static boolean areFree(String method, String constant) {
    String signature = method + "()";
    return JavaNames.isName(method)
        && JavaNames.isName(constant)
        && !constant.equals(INSTANCE)
        && !isOwnMethod(signature)
        && !isOverridden(signature)
        && !INHERITED_METHODS.contains(signature);
  }
}
