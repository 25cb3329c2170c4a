package dev.modelfile.runtime.internal.template.render;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Parser;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.ChatValues;
import dev.modelfile.runtime.internal.template.value.ChatValues.Mode;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Output;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Utf8;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A template that is ready to render, with the changes that Ollama makes to it. Immutable. */
public final class Program {
  private static final int PIECES_PER_MESSAGE = 3;

  private final String source;
  private final Tree tree;
  private final Traits traits;
  private final Node[] body;
  private final Set<Capability> capabilities;
  private final @Nullable LastTurn lastTurn;

  private Program(String source) {
    this.source = source;
    this.tree = Parser.parse(source);
    this.traits = new Traits(tree);
    this.capabilities = traits.capabilities();
    Node[] written = tree.main().body();
    boolean seesMessages = traits.names("messages");
    this.body = seesMessages || traits.names("response") ? written : withResponse(written);
    this.lastTurn = seesMessages ? null : new LastTurn(body);
  }

  /**
   * Parses a template.
   *
   * @throws TemplateError at the first mistake
   */
  public static Program of(String source) {
    return new Program(source);
  }

  /** Like {@link #of}, with null for a source that is empty or does not parse. */
  public static @Nullable Program orNull(String source) {
    try {
      return source.isEmpty() ? null : new Program(source);
    } catch (TemplateError unreadable) {
      return null;
    }
  }

  private Node[] withResponse(Node[] written) {
    Node[] longer = Arrays.copyOf(written, written.length + 1);
    longer[written.length] =
        new Node.Action(
            new Expr.Access(
                null, new Field[] {Field.named("Response")}, source.length(), source.length()));
    return longer;
  }

  public String source() {
    return source;
  }

  public Tree tree() {
    return tree;
  }

  public Set<Capability> capabilities() {
    return capabilities;
  }

  /**
   * Whether Ollama sees a field of this name in it: messages, response, system, suffix, tools or
   * toolcalls.
   */
  public boolean names(String name) {
    return traits.names(name);
  }

  /** Returns the text by which Ollama finds the thinking in a reply, or empty text. */
  public String thinkingTag() {
    return traits.thinkingTag();
  }

  /** Returns the mode for every request that has no suffix. */
  public Mode chatMode() {
    return lastTurn == null ? Mode.MESSAGES : Mode.TURN_BY_TURN;
  }

  public Optional<LastTurn> lastTurn() {
    return Optional.ofNullable(lastTurn);
  }

  /**
   * Renders a prompt.
   *
   * @param messages from {@link Conversation#of}
   * @throws TemplateError if the template fails on this chat, or spends its budget
   */
  public String render(Chat chat, List<Message> messages, ServerHabits habits, Budget budget) {
    if (tree.hasLooseBytes()) {
      budget.noteLooseBytes();
    }
    Output out = new Output(budget, PIECES_PER_MESSAGE * (messages.size() + 1));
    Interpreter interpreter = new Interpreter(out, chat);
    ChatValues values = new ChatValues(chat, habits.thinksByDefault(), habits.printsToolAsStruct());
    if (!chat.prompt().isEmpty() && !chat.suffix().isEmpty()) {
      interpreter.run(
          body, tree.main().slots(), values.fillInTheMiddle(chat.prompt(), chat.suffix()));
    } else if (lastTurn == null) {
      String system = Conversation.systemText(messages, budget);
      interpreter.run(
          body,
          tree.main().slots(),
          values.messages(system, Conversation.joinNeighbours(messages, budget), chat.tools()));
    } else {
      renderTurns(interpreter, values, Conversation.joinNeighbours(messages, budget), lastTurn);
    }
    String prompt = out.finish();
    // A Java string cannot hold half a character, so this is what the bytes decode to.
    return budget.hasLooseBytes() ? replaceLooseBytes(prompt) : prompt;
  }

  private void renderTurns(
      Interpreter interpreter, ChatValues values, List<Message> messages, LastTurn last) {
    String system = "";
    String prompt = "";
    String response = "";
    for (Message message : messages) {
      Role role = message.role();
      if ((role == Role.SYSTEM && !prompt.isEmpty())
          || ((role == Role.SYSTEM || role == Role.USER) && !response.isEmpty())) {
        interpreter.run(body, tree.main().slots(), values.turn(system, prompt, response));
        system = "";
        prompt = "";
        response = "";
      }
      system = role == Role.SYSTEM ? message.content() : system;
      prompt = role == Role.USER ? message.content() : prompt;
      response = role == Role.ASSISTANT ? message.content() : response;
    }
    interpreter.run(last.body(), tree.main().slots(), values.turn(system, prompt, response));
  }

  private static String replaceLooseBytes(String prompt) {
    StringBuilder text = new StringBuilder(prompt.length());
    prompt.codePoints().forEach(c -> text.appendCodePoint(Utf8.isLooseByte(c) ? 0xfffd : c));
    return text.toString();
  }
}
