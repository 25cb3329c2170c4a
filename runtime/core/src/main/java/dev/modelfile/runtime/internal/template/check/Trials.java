package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Tool;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Renders a template on sample chats, to see what really comes out of it. */
public final class Trials {
  // Letters only, so that no escaping function changes them.
  private static final String SYSTEM = "TrialSystemText";
  private static final String USER = "TrialUserText";
  private static final String REPLY = "TrialReplyText";
  private static final String EARLIER = "TrialEarlierText";

  private static final Tool TOOL =
      Tool.builder("trial")
          .description("Trial")
          .property("text", "string", "Trial")
          .required("text")
          .build();
  private static final Chat LONG_CHAT = longChat().build();
  private static final List<Chat> CHATS =
      List.of(
          Chat.builder().system(SYSTEM).user(USER).build(),
          Chat.builder().user(USER).build(),
          LONG_CHAT,
          longChat().tool(TOOL).think(true).build(),
          Chat.builder().system(SYSTEM).user(USER).think(false).build());
  private static final Chat FILL_IN = Chat.builder().prompt(USER).suffix(REPLY).build();
  private static final Pattern LEADING_MARKER = Pattern.compile("\\s*+(<[^<>\\s]{1,64}>)");

  private final Program program;

  public Trials(Program program) {
    this.program = program;
  }

  private static Chat.Builder longChat() {
    return Chat.builder().system(SYSTEM).user(EARLIER).assistant(REPLY).user(USER);
  }

  boolean losesSystemText() {
    return loses(SYSTEM) && !onlyFillsIn();
  }

  boolean losesUserText() {
    return loses(USER) && !onlyFillsIn();
  }

  /** A chat that fails to render proves nothing, so it counts as keeping the text. */
  private boolean loses(String text) {
    return CHATS.stream()
        .allMatch(chat -> render(chat).filter(prompt -> !prompt.contains(text)).isPresent());
  }

  private boolean onlyFillsIn() {
    return program.capabilities().contains(Capability.INSERT)
        && program.chatMode() == ChatValues.Mode.TURN_BY_TURN
        && render(FILL_IN).filter(prompt -> prompt.contains(USER)).isPresent()
        && (loses(USER)
            || render(LONG_CHAT).filter(prompt -> prompt.contains("<no value>")).isPresent());
  }

  /**
   * Returns the marker, such as {@code <|im_end|>}, that the template puts straight after a reply.
   */
  public Optional<String> replyEnd() {
    return render(LONG_CHAT)
        .filter(prompt -> prompt.contains(REPLY))
        .map(
            prompt ->
                LEADING_MARKER.matcher(prompt.substring(prompt.indexOf(REPLY) + REPLY.length())))
        .filter(Matcher::lookingAt)
        .map(marker -> marker.group(1));
  }

  private Optional<String> render(Chat chat) {
    try {
      return Optional.of(program.render(chat, chat.messages(), false, Budget.trial()));
    } catch (TemplateError failsOnThisChat) {
      return Optional.empty();
    }
  }
}
