package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.shared.text.Limits;

/** What one render may still spend. */
public final class Budget {
  private static final int TRIAL_BYTES = 1 << 20;
  private static final long TRIAL_ROUNDS = 10_000;
  private static final long TRIAL_WORK = 1_000_000;

  private final int maxBytes;
  private long rounds;
  private long work;
  private boolean hasLooseBytes;

  private Budget(int maxBytes, long rounds, long work) {
    this.maxBytes = maxBytes;
    this.rounds = rounds;
    this.work = work;
  }

  /** Returns the stated limits. */
  public static Budget full() {
    return new Budget(Limits.PROMPT_BYTES, Limits.LOOP_ROUNDS, Long.MAX_VALUE);
  }

  /** Returns enough to try a sane template on a short chat, and too little to stall a compile. */
  public static Budget trial() {
    return new Budget(TRIAL_BYTES, TRIAL_ROUNDS, TRIAL_WORK);
  }

  public int maxBytes() {
    return maxBytes;
  }

  /** Pays for one round of a loop, or one call of a template. */
  public void spendRound() {
    if (--rounds < 0) {
      throw TemplateError.pastLimit(
          "the template loops more than " + Limits.LOOP_ROUNDS / 1_000_000 + " million times",
          "Shorten its loops.");
    }
  }

  /** Pays for nodes visited or characters handled. */
  public void spendWork(int amount) {
    work -= amount;
    if (work < 0) {
      throw TemplateError.pastLimit("the template is too costly to try out", "");
    }
  }

  /** Notes that some text holds part of a character; see {@link Utf8}. */
  public void noteLooseBytes() {
    hasLooseBytes = true;
  }

  public boolean hasLooseBytes() {
    return hasLooseBytes;
  }

  public TemplateError tooLarge() {
    return TemplateError.pastLimit(
        "the template builds more than " + (maxBytes >> 20) + " MB of text",
        "Shorten the chat, or what the template repeats.");
  }
}
