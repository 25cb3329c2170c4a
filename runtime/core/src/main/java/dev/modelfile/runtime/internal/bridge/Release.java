package dev.modelfile.runtime.internal.bridge;

/** Keeps our artifacts at one version, since this package is no promise between releases. */
public final class Release {
  /**
   * This release. The compiler copies it into each module that names it, so a module remembers the
   * runtime that it was built with.
   */
  public static final String VERSION = "0.2.0";

  private Release() {}

  /**
   * Fails unless the runtime has the version of the calling module, which passes {@link #VERSION}.
   *
   * @throws IllegalStateException naming both versions and the fix
   */
  public static void require(String artifact, String builtWith) {
    if (!builtWith.equals(VERSION)) {
      throw new IllegalStateException(
          artifact
              + " "
              + builtWith
              + " cannot work with modelfile-runtime "
              + VERSION
              + ". Give every dev.modelfile artifact one version, for instance by importing"
              + " modelfile-bom.");
    }
  }
}
