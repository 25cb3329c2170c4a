package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.ChatValues.Mode;
import java.util.Optional;

/** The kinds of run that can reach a place in a template, as bits, and what each leaves unset. */
final class Runs {
  static final int CHAT = 1;
  static final int FILL = 2;

  /** The last turn of a turn-by-turn chat, which Ollama runs without its extra functions. */
  static final int LAST_TURN = 4;

  static final int ALL = CHAT | FILL | LAST_TURN;

  private final Mode chatMode;
  private final int possible;

  Runs(Program program) {
    this.chatMode = program.chatMode();
    this.possible =
        CHAT
            | (program.capabilities().contains(Capability.INSERT) ? FILL : 0)
            | (chatMode == Mode.TURN_BY_TURN ? LAST_TURN : 0);
  }

  int possible() {
    return possible;
  }

  /** Returns the runs in which a top-level name can test true. */
  int whenTrue(String name) {
    // A test of .Tools or .Prompt does not excuse a chat from printing it: its author expects it.
    boolean choosesMode = name.equals("Suffix") || name.equals("Messages");
    return (chatMode.sets(name) || !choosesMode ? CHAT : 0)
        | (Mode.FILL_IN_THE_MIDDLE.sets(name) ? FILL : 0)
        | (Mode.TURN_BY_TURN.sets(name) ? LAST_TURN : 0);
  }

  int whenFalse(String name) {
    return switch (name) {
      case "Suffix", "Prompt" -> ALL & ~FILL;
      case "Messages" -> chatMode == Mode.MESSAGES ? FILL : ALL;
      default -> ALL;
    };
  }

  /** Returns why a name has no value where these runs reach it, if it has none. */
  Optional<String> whyUnset(String name, int reach) {
    boolean inChat = (reach & CHAT) != 0;
    boolean inFill = (reach & FILL) != 0;
    boolean fillSets = Mode.FILL_IN_THE_MIDDLE.sets(name);
    if (!inChat) {
      return Optional.of("A request with a suffix has only .Prompt and .Suffix.")
          .filter(why -> inFill && !fillSets);
    }
    // A template with no .Messages that prints .Suffix freely is meant only for filling in.
    if (chatMode.sets(name) || (chatMode == Mode.TURN_BY_TURN && inFill && fillSets)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (name) {
          case "Suffix" -> "A chat has no suffix. Print it inside {{ if .Suffix }}.";
          case "Prompt" ->
              "A template that names .Messages gets no .Prompt. Print each message's .Content.";
          case "Tools" ->
              "Only a template that names .Messages gets .Tools. Range over .Messages too.";
          default ->
              "Ollama does not see a name inside parentheses that a field follows. Use .Messages"
                  + " outside them too.";
        });
  }
}
