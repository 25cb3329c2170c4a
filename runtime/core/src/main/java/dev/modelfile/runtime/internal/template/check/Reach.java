package dev.modelfile.runtime.internal.template.check;

/** The kinds of run that can get to a place in a template. Immutable. */
final class Reach {
  /** The ways in which Ollama runs a template. */
  enum Run {
    CHAT,
    FILL_IN_THE_MIDDLE,
    /** The last turn of a turn-by-turn chat, which Ollama runs without its extra functions. */
    LAST_TURN
  }

  /** Every combination is made once, so that two are equal only if they are the same object. */
  private static final Reach[][][] COMBINATIONS = combinations();

  static final Reach NONE = of(false, false, false);
  static final Reach ALL = of(true, true, true);

  private final boolean chat;
  private final boolean fill;
  private final boolean lastTurn;

  private Reach(boolean chat, boolean fill, boolean lastTurn) {
    this.chat = chat;
    this.fill = fill;
    this.lastTurn = lastTurn;
  }

  private static Reach[][][] combinations() {
    Reach[][][] all = new Reach[2][2][2];
    for (int chat = 0; chat < 2; chat++) {
      for (int fill = 0; fill < 2; fill++) {
        for (int lastTurn = 0; lastTurn < 2; lastTurn++) {
          all[chat][fill][lastTurn] = new Reach(chat == 1, fill == 1, lastTurn == 1);
        }
      }
    }
    return all;
  }

  static Reach of(boolean chat, boolean fill, boolean lastTurn) {
    return COMBINATIONS[chat ? 1 : 0][fill ? 1 : 0][lastTurn ? 1 : 0];
  }

  boolean has(Run run) {
    return switch (run) {
      case CHAT -> chat;
      case FILL_IN_THE_MIDDLE -> fill;
      case LAST_TURN -> lastTurn;
    };
  }

  boolean isEmpty() {
    return !chat && !fill && !lastTurn;
  }

  Reach and(Reach other) {
    return of(chat && other.chat, fill && other.fill, lastTurn && other.lastTurn);
  }

  Reach or(Reach other) {
    return of(chat || other.chat, fill || other.fill, lastTurn || other.lastTurn);
  }

  Reach without(Run run) {
    return of(
        chat && run != Run.CHAT,
        fill && run != Run.FILL_IN_THE_MIDDLE,
        lastTurn && run != Run.LAST_TURN);
  }
}
