package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Tool;
import java.util.Arrays;
import java.util.List;

/** Turns a chat into the requests that Ollama runs a template on, one for each of its modes. */
public final class ChatValues {
  // Sorted, since a template can range over the request.
  private static final String[] FILL_KEYS = {
    "IsThinkSet", "Prompt", "Response", "Suffix", "Think", "ThinkLevel"
  };
  private static final String[] MESSAGES_KEYS = {
    "IsThinkSet", "Messages", "Response", "System", "Think", "ThinkLevel", "Tools"
  };
  private static final String[] TURN_KEYS = {
    "IsThinkSet", "Prompt", "Response", "System", "Think", "ThinkLevel"
  };
  private static final Seq NO_TOOLS = Seq.nil(Type.TOOLS);

  /** The three ways in which Ollama runs a template. */
  public enum Mode {
    FILL_IN_THE_MIDDLE,
    MESSAGES,
    TURN_BY_TURN;

    /** Whether a top-level name has a value in this mode. */
    public boolean sets(String name) {
      String[] keys =
          switch (this) {
            case FILL_IN_THE_MIDDLE -> FILL_KEYS;
            case MESSAGES -> MESSAGES_KEYS;
            case TURN_BY_TURN -> TURN_KEYS;
          };
      return Arrays.binarySearch(keys, name) >= 0;
    }
  }

  private final boolean isThinkSet;
  private final boolean think;
  private final String thinkLevel;

  private final Type toolType;
  private final Seq noTools;

  public ChatValues(Chat chat, boolean thinksByDefault, boolean printsToolAsStruct) {
    this.toolType = printsToolAsStruct ? Type.STRUCT_TOOL : Type.TOOL;
    // A generate request has an empty list, which prints as [], and a chat has none: null.
    this.noTools = chat.prompt().isEmpty() ? NO_TOOLS : Seq.of(Type.TOOLS, new Object[0]);
    this.isThinkSet = chat.think().isPresent() || thinksByDefault;
    this.think = chat.think().orElse(thinksByDefault);
    this.thinkLevel = think && chat.thinkLevel().isEmpty() ? "medium" : chat.thinkLevel();
  }

  public Dict fillInTheMiddle(String prompt, String suffix) {
    return new Dict(
        Type.REQUEST, FILL_KEYS, new Object[] {isThinkSet, prompt, "", suffix, think, thinkLevel});
  }

  public Dict turn(String system, String prompt, String response) {
    return new Dict(
        Type.REQUEST,
        TURN_KEYS,
        new Object[] {isThinkSet, prompt, response, system, think, thinkLevel});
  }

  public Dict messages(String system, List<Message> messages, List<Tool> tools) {
    Object[] items = new Object[messages.size()];
    for (int i = 0; i < items.length; i++) {
      items[i] = Struct.of(messages.get(i));
    }
    Seq list = items.length == 0 ? Seq.nil(Type.MESSAGES) : Seq.of(Type.MESSAGES, items);
    return new Dict(
        Type.REQUEST,
        MESSAGES_KEYS,
        new Object[] {
          isThinkSet,
          list,
          "",
          system,
          think,
          thinkLevel,
          tools.isEmpty() ? noTools : ToolValues.tools(tools, toolType)
        });
  }
}
