package dev.modelfile.runtime.internal.shared.text;

/** The stated limits on input. {@code docs/limits.md} explains them. */
public final class Limits {
  public static final int MODELFILE_BYTES = 16 << 20;
  public static final int LOCK_BYTES = 8 << 20;
  public static final int DIAGNOSTICS_PER_SEVERITY = 100;
  public static final int TEMPLATE_DEPTH = 200;

  /** Calls and the blocks around them, added up: 200 of each would overflow a thread's stack. */
  public static final int TEMPLATE_STACK = 1000;

  /** Values in a template, where one that takes more memory to hold counts as several. */
  public static final int TEMPLATE_VALUES = 3_500_000;

  public static final int PROMPT_BYTES = 64 << 20;
  public static final long LOOP_ROUNDS = 50_000_000;

  private Limits() {}
}
