package dev.modelfile.ollama.internal.chat;

import dev.modelfile.ollama.internal.wire.Refusal;

/**
 * Searches for the fewest old turns to drop, by asking the server, which alone can count tokens.
 *
 * <p>A refusal is cheap, but a try that fits makes the model read the whole prompt. So it tries the
 * longest chat that may fit, and halves the range only as needed to stay within the refusals that a
 * binary search over 1,000 turns would take.
 */
public final class Trimming {
  private static final int REFUSALS_FOR_SEARCH = 11;

  private final long[] sizes;
  private final int last;
  private final int window;

  /**
   * The most that the prompt may have if the reply is to have its room; 0 if tokens are not
   * counted.
   */
  private final int budget;

  private int refusalsLeft;
  private double tokensPerSize;

  /** The most dropped turns that are known to be too few. */
  private int tooFew;

  /** The fewest that are known to be enough, or one past the last. */
  private int enough;

  private int dropped;

  /** Starts after the whole chat, which has at least two turns, was refused. */
  public Trimming(ChatBody body, Refusal refusal) {
    this.sizes = body.sizes();
    this.last = body.droppableTurns();
    this.window = refusal.window();
    this.budget =
        refusal.tokens() > 0 && window > 0 ? Math.max(1, window - body.roomForReply()) : 0;
    this.refusalsLeft =
        Math.max(REFUSALS_FOR_SEARCH, Integer.SIZE - Integer.numberOfLeadingZeros(last));
    this.enough = last + 1;
    note(refusal.tokens());
    choose();
  }

  /** Returns how many turns the next request leaves out. */
  public int dropped() {
    return dropped;
  }

  /** Whether the next request is the real one: nothing longer can fit, and no count is needed. */
  public boolean isFinal() {
    return dropped == enough
        || (dropped == tooFew + 1 && (budget == 0 || budget == window || dropped == last));
  }

  /** Takes a refusal of the last try, and returns false if there is nothing left to drop. */
  public boolean refused(Refusal refusal) {
    note(refusal.tokens());
    refusalsLeft--;
    tooFew = dropped;
    // What fitted once may be refused later, as when another client has shrunk the window.
    enough = enough <= dropped ? last + 1 : enough;
    if (tooFew == last) {
      return false;
    }
    choose();
    return true;
  }

  /** Takes the server's count for a try that fitted the window. */
  public void fitted(int counted) {
    double estimate = sizes[dropped] * tokensPerSize;
    // A server that leaves cached tokens out of its count gives far too few.
    double tokens = counted < estimate / 2 ? estimate : counted;
    if (budget > 0 && tokens > budget && dropped < last) {
      tooFew = dropped;
    } else {
      enough = dropped;
    }
    tokensPerSize = tokens / sizes[dropped];
    choose();
  }

  private void note(int tokens) {
    tokensPerSize = tokens > 0 ? (double) tokens / sizes[dropped] : tokensPerSize;
  }

  private void choose() {
    int guess = tooFew + 1;
    while (budget > 0
        && guess < Math.min(last, enough - 1)
        && sizes[guess] * tokensPerSize > budget) {
      guess++;
    }
    // If this one is refused, a binary search of what remains must still be possible.
    int safest = enough - (1 << Math.max(0, refusalsLeft - 1));
    dropped = Math.min(Math.max(guess, safest), Math.min(enough, last));
  }
}
