package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.syntax.Keyword;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A template's prompts for a few small chats. Each is rendered once, when a rule first asks for it.
 */
final class Samples {
  // Letters only, so that no escaping function changes them.
  static final String SYSTEM = "TrialSystemText";
  static final String EARLIER = "TrialEarlierText";
  static final String REPLY = "TrialReplyText";
  static final String QUESTION = "TrialUserText";
  static final String TOOL = "TrialTool";
  static final String CALL = "TrialCall";
  static final String RESULT = "TrialResultText";

  private static final int SHOWN = 70;
  private static final List<Sample> CHATS =
      List.of(
          Sample.TWO_TURNS_WITH_SYSTEM,
          Sample.QUESTION,
          Sample.QUESTION_WITH_SYSTEM,
          Sample.TWO_TURNS_WITH_EVERYTHING,
          Sample.QUESTION_WITHOUT_THINKING);
  private static final Map<Sample, Chat> CHATS_FOR_MODELS_WITH_SYSTEM = new ConcurrentHashMap<>();
  private static final Map<Sample, Chat> CHATS_FOR_OTHER_MODELS = new ConcurrentHashMap<>();

  /**
   * The sample chats. Those with tools start with system text only if the model has some of its
   * own.
   */
  enum Sample {
    QUESTION,
    QUESTION_WITH_SYSTEM,
    QUESTION_WITHOUT_THINKING,
    TWO_TURNS,
    TWO_TURNS_WITH_SYSTEM,
    QUESTION_WITH_TOOL,
    QUESTION_WITH_TWO_TOOLS,
    TWO_TURNS_WITH_TOOL,
    TWO_TURNS_WITH_EVERYTHING,
    CALL_AND_RESULT,
    FILL_IN_THE_MIDDLE
  }

  private final Program template;
  private final Effective model;
  private final boolean hasSystem;
  private final Map<Sample, @Nullable String> prompts = new EnumMap<>(Sample.class);

  Samples(Program template, Effective model) {
    this.template = template;
    this.model = model;
    this.hasSystem = !model.text(Keyword.SYSTEM).isEmpty() || startsWithSystem(model.messages());
  }

  /**
   * Returns null if a chat meets a fault that the type checks found, which may then be why a prompt
   * is wrong.
   */
  static @Nullable Samples unlessSpoilt(Program template, Review review) {
    Samples samples = new Samples(template, review.model());
    Set<String> unknown = review.verdict().unknownUses();
    if (!review.verdict().hasFaults()) {
      return samples;
    }
    // A name that is never set does not fail, so an action that does takes its place.
    Samples trapped =
        samples.ofEdited(
            Pattern.compile("(?<![\\w)])\\$?\\.(\\w++)[\\w.]*+")
                .matcher(template.source())
                .replaceAll(name -> unknown.contains(name.group(1)) ? "(index 0 0)" : "$0"));
    for (Sample sample : Sample.values()) {
      if (trapped == null
          || (sample != Sample.FILL_IN_THE_MIDDLE && trapped.prompt(sample) == null)) {
        return null;
      }
    }
    return samples;
  }

  /** Returns the prompts of another template for the same model, or null if that does not parse. */
  @Nullable Samples ofEdited(String source) {
    Program edited = Program.orNull(source);
    return edited == null ? null : new Samples(edited, model);
  }

  /** A template for code completion alone is not meant for chats. */
  boolean onlyFillsIn() {
    if (seesMessages() || !template.capabilities().contains(Capability.INSERT)) {
      return false;
    }
    String filled = prompt(Sample.FILL_IN_THE_MIDDLE);
    String chat = prompt(Sample.TWO_TURNS_WITH_SYSTEM);
    return filled != null
        && filled.contains(QUESTION)
        && (neverHas(QUESTION) || (chat != null && chat.contains("<no value>")));
  }

  /** Whether it runs once over all messages, and not once for each turn. */
  boolean seesMessages() {
    return template.chatMode() == ChatValues.Mode.MESSAGES;
  }

  /** Whether no chat brings a text into the prompt. */
  boolean neverHas(String text) {
    for (Sample chat : CHATS) {
      if (!lacks(chat, text)) {
        return false;
      }
    }
    return true;
  }

  private static boolean startsWithSystem(List<Message> examples) {
    return !examples.isEmpty() && examples.get(0).role() == Role.SYSTEM;
  }

  Program template() {
    return template;
  }

  /** Returns the prompt, or null if the template fails on this chat, which proves nothing. */
  @Nullable String prompt(Sample sample) {
    if (!prompts.containsKey(sample)) {
      prompts.put(sample, render(cachedChat(sample)));
    }
    return prompts.get(sample);
  }

  /** Whether the prompt renders and lacks a text. */
  boolean lacks(Sample sample, String text) {
    String prompt = prompt(sample);
    return prompt != null && !prompt.contains(text);
  }

  /**
   * Returns what follows the user's last text, which is where the reply starts, or null if that
   * text is lost.
   */
  @Nullable String afterQuestion(Sample sample) {
    String prompt = prompt(sample);
    int at = prompt == null ? -1 : prompt.lastIndexOf(QUESTION);
    return prompt == null || at < 0 ? null : prompt.substring(at + QUESTION.length());
  }

  /** Renders a chat that only one rule needs. */
  @Nullable String render(Chat chat) {
    try {
      return template.render(chat, chat.messages(), model.habits(), Budget.trial());
    } catch (TemplateError failsOnThisChat) {
      return null;
    }
  }

  /** Starts a chat as the server would for this model. */
  Chat.Builder start() {
    return hasSystem ? Chat.builder().system(SYSTEM) : Chat.builder();
  }

  private Chat cachedChat(Sample sample) {
    Map<Sample, Chat> chats = hasSystem ? CHATS_FOR_MODELS_WITH_SYSTEM : CHATS_FOR_OTHER_MODELS;
    Chat chat = chats.get(sample);
    if (chat == null) {
      chat = chat(sample).build();
      chats.put(sample, chat);
    }
    return chat;
  }

  private Chat.Builder chat(Sample sample) {
    return switch (sample) {
      case QUESTION -> Chat.builder().user(QUESTION);
      case QUESTION_WITH_SYSTEM -> Chat.builder().system(SYSTEM).user(QUESTION);
      case QUESTION_WITHOUT_THINKING -> chat(Sample.QUESTION_WITH_SYSTEM).think(false);
      case TWO_TURNS -> twoTurns(Chat.builder());
      case TWO_TURNS_WITH_SYSTEM -> twoTurns(Chat.builder().system(SYSTEM));
      case QUESTION_WITH_TOOL -> start().user(QUESTION).tool(Tools.OFFERED);
      case QUESTION_WITH_TWO_TOOLS -> chat(Sample.QUESTION_WITH_TOOL).tool(Tools.OFFERED);
      case TWO_TURNS_WITH_TOOL -> twoTurns(start()).tool(Tools.OFFERED);
      case TWO_TURNS_WITH_EVERYTHING ->
          chat(Sample.TWO_TURNS_WITH_SYSTEM).tool(Tools.OFFERED).think(true);
      case CALL_AND_RESULT ->
          chat(Sample.QUESTION_WITH_TOOL).message(Tools.CALLED).message(Tools.ANSWERED);
      case FILL_IN_THE_MIDDLE -> Chat.builder().prompt(QUESTION).suffix(REPLY);
    };
  }

  private static Chat.Builder twoTurns(Chat.Builder start) {
    return start.user(EARLIER).assistant(REPLY).user(QUESTION);
  }

  /**
   * Quotes a piece of prompt for a message, with the sample texts named in braces. A long one loses
   * its middle.
   */
  static String show(String piece) {
    String named =
        piece
            .replace(SYSTEM, "{system}")
            .replace(EARLIER, "{question}")
            .replace(QUESTION, "{question}")
            .replace(REPLY, "{reply}")
            .replace(RESULT, "{result}")
            .replace(CALL, "name")
            .replace(TOOL, "name");
    if (named.codePointCount(0, named.length()) > 2 * SHOWN + 3) {
      named =
          named.substring(0, named.offsetByCodePoints(0, SHOWN))
              + "..."
              + named.substring(named.offsetByCodePoints(named.length(), -SHOWN));
    }
    return "'" + named + "'";
  }

  /** Built only for a template that names tools. */
  private static final class Tools {
    static final Tool OFFERED =
        Tool.builder(TOOL).description(TOOL).property(TOOL, "string", TOOL).required(TOOL).build();
    static final Message CALLED =
        Message.assistant("").withToolCalls(ToolCall.of(CALL, Map.of(CALL, CALL)).withId("call1"));
    static final Message ANSWERED = Message.tool(TOOL, RESULT).withToolCallId("call1");
  }
}
