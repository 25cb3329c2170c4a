package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.template.check.Reach.Run;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.ChatValues.Mode;
import org.jspecify.annotations.Nullable;

/** The kinds of run that one template can have, and the names that each leaves unset. */
final class Runs {
  private final Mode chatMode;
  private final Reach possible;

  Runs(Program program) {
    this.chatMode = program.chatMode();
    this.possible =
        Reach.of(
            true,
            program.capabilities().contains(Capability.INSERT),
            chatMode == Mode.TURN_BY_TURN);
  }

  Reach possible() {
    return possible;
  }

  /** Returns the runs in which a top-level name can test true. */
  Reach whenTrue(String name) {
    // A test of .Tools or .Prompt does not excuse a chat from printing it: its author expects it.
    boolean choosesMode = name.equals("Suffix") || name.equals("Messages");
    return Reach.of(
        chatMode.sets(name) || !choosesMode,
        Mode.FILL_IN_THE_MIDDLE.sets(name),
        Mode.TURN_BY_TURN.sets(name));
  }

  Reach whenFalse(String name) {
    return switch (name) {
      case "Suffix", "Prompt" -> Reach.ALL.without(Run.FILL_IN_THE_MIDDLE);
      case "Messages" ->
          chatMode == Mode.MESSAGES
              ? Reach.ALL.without(Run.CHAT).without(Run.LAST_TURN)
              : Reach.ALL;
      default -> Reach.ALL;
    };
  }

  /** Returns why a name has no value where these runs reach it, or null if it has one. */
  @Nullable String whyUnset(String name, Reach reach) {
    boolean inFill = reach.has(Run.FILL_IN_THE_MIDDLE);
    boolean fillSets = Mode.FILL_IN_THE_MIDDLE.sets(name);
    if (!reach.has(Run.CHAT)) {
      return inFill && !fillSets ? "A request with a suffix has only .Prompt and .Suffix." : null;
    }
    // A template with no .Messages that prints .Suffix freely is meant only for filling in.
    if (chatMode.sets(name) || (chatMode == Mode.TURN_BY_TURN && inFill && fillSets)) {
      return null;
    }
    return switch (name) {
      case "Suffix" -> "A chat has no suffix. Print it inside {{ if .Suffix }}.";
      case "Prompt" ->
          "A template that names .Messages gets no .Prompt. Print each message's .Content.";
      case "Tools" -> "Only a template that names .Messages gets .Tools. Range over .Messages too.";
      default ->
          "Ollama does not see a name inside parentheses that a field follows. Use .Messages"
              + " outside them too.";
    };
  }
}
