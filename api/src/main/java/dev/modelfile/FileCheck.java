package dev.modelfile;

/** What to do about the local weights that FROM, ADAPTER and DRAFT name. */
public enum FileCheck {
  /** Open nothing. The default in the library. */
  IGNORE,
  /** Check the files that exist, and note the others. The default in a build. */
  IF_PRESENT,
  /** Check the files, and fail if one is missing. */
  REQUIRED
}
