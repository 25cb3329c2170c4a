package dev.modelfile.runtime.internal.template.check;

/**
 * The kinds of run that can get to a place in a template.
 *
 * @param fill a request to fill in the middle
 * @param lastTurn the last turn of a turn-by-turn chat, which Ollama runs without its extra
 *     functions
 */
record Reach(boolean chat, boolean fill, boolean lastTurn) {
  static final Reach NONE = new Reach(false, false, false);
  static final Reach ALL = new Reach(true, true, true);

  boolean isEmpty() {
    return !chat && !fill && !lastTurn;
  }

  /** A record's own equals takes a JVM tens of milliseconds to link. */
  boolean isSameAs(Reach other) {
    return chat == other.chat && fill == other.fill && lastTurn == other.lastTurn;
  }

  Reach and(Reach other) {
    return new Reach(chat && other.chat, fill && other.fill, lastTurn && other.lastTurn);
  }

  Reach or(Reach other) {
    return new Reach(chat || other.chat, fill || other.fill, lastTurn || other.lastTurn);
  }

  Reach withoutLastTurn() {
    return new Reach(chat, fill, false);
  }
}
