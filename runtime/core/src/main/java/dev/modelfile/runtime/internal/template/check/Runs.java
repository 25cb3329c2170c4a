package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.ChatValues.Mode;
import org.jspecify.annotations.Nullable;

/** The kinds of run that one template can have, and the names that each leaves unset. */
final class Runs {
  private final Mode chatMode;
  final Reach possible;

  Runs(Program program) {
    this.chatMode = program.chatMode();
    this.possible =
        new Reach(
            true,
            program.capabilities().contains(Capability.INSERT),
            chatMode == Mode.TURN_BY_TURN);
  }

  /** Returns the runs in which a top-level name can test true. */
  Reach whenTrue(String name) {
    // {{ if .Suffix }} is how a template tells a chat from filling in, so no chat gets past it. But
    // {{ if .Tools }} is written for chats: if this template never gets .Tools, its body is
    // reported.
    boolean choosesMode = name.equals("Suffix") || name.equals("Messages");
    return new Reach(
        chatMode.sets(name) || !choosesMode,
        Mode.FILL_IN_THE_MIDDLE.sets(name),
        Mode.TURN_BY_TURN.sets(name));
  }

  Reach whenFalse(String name) {
    return switch (name) {
      case "Suffix", "Prompt" -> new Reach(true, false, true);
      case "Messages" -> chatMode == Mode.MESSAGES ? new Reach(false, true, false) : Reach.ALL;
      default -> Reach.ALL;
    };
  }

  /** Returns why a name has no value where these runs reach it, or null if it has one. */
  @Nullable String whyUnset(String name, Reach reach) {
    boolean inFill = reach.fill();
    boolean fillSets = Mode.FILL_IN_THE_MIDDLE.sets(name);
    if (!reach.chat()) {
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
