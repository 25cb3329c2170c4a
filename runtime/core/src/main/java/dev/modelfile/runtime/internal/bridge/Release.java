package dev.modelfile.runtime.internal.bridge;

/**
 * Keeps our artifacts at one version, since the internal packages are no promise between releases.
 */
public final class Release {
  /**
   * This release. The compiler copies it into each module that names it, so a module remembers the
   * runtime that it was built with.
   */
  public static final String VERSION = "0.3.0";

  private static final String FIX =
      "Give every dev.modelfile artifact one version, for instance by importing modelfile-bom.";

  /**
   * The end of a message for a runtime that is too old to have this class. The compiler copies it
   * into each module, so it can be used where {@link #require} cannot be called.
   */
  public static final String TOO_OLD =
      " " + VERSION + " cannot work with modelfile-runtime 0.1.0. " + FIX;

  private Release() {}

  /**
   * Fails unless the runtime has the version of the calling module, which passes {@link #VERSION}.
   *
   * @throws LinkageError naming both versions and the fix
   */
  public static void require(String artifact, String builtWith) {
    if (!builtWith.equals(VERSION)) {
      throw new LinkageError(mismatch(artifact, builtWith, VERSION));
    }
  }

  /** Says that an artifact has another version than the runtime, and what to do. */
  public static String mismatch(String artifact, String version, String runtime) {
    return artifact + " " + version + " cannot work with modelfile-runtime " + runtime + ". " + FIX;
  }
}
