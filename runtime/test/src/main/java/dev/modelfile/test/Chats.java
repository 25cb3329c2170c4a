package dev.modelfile.test;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.PromptSource;
import dev.modelfile.Role;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Answers {@code /api/chat} and {@code /api/generate}: refuses what Ollama would, and records the
 * rest.
 */
record Chats(Models models, Script script) {
  Response answer(Request request, boolean isGenerate) {
    try {
      return answer(request, new ReplyJson(request, isGenerate));
    } catch (Refused e) {
      script.noteRefusal(e.error());
      throw e;
    }
  }

  private Response answer(Request request, ReplyJson reply) {
    StoredModel model = models.get(request.model());
    ChatRequest asked = new ChatRequest(request, reply.isGenerate());
    refuseWhatItCannotDo(model, asked.chat(), request);
    Map<String, Object> options = asked.optionsOver(model.effective());
    if (asked.onlyLoads()) {
      return reply.loaded();
    }
    List<Message> messages = fit(model.effective().conversation(asked.chat()), request);
    RecordedChat.Prompt prompt =
        asked.hasImages()
            ? new RecordedChat.Prompt(null, "only a real server knows the place of an image")
            : render(model, asked.chat(), messages);
    if (request.flag("_debug_render_only", false)) {
      return reply.rendered(prompt);
    } else if (isProbe(request, model)) {
      return reply.of(new Script.Reply("", List.of()));
    }
    return reply.of(
        script.take(
            new RecordedChat(request.model(), messages, asked.chat().tools(), options, prompt)));
  }

  private static void refuseWhatItCannotDo(StoredModel model, Chat chat, Request request) {
    Effective effective = model.effective();
    String name = request.model();
    if (effective.capabilities().contains("embedding")
        && !effective.capabilities().contains("completion")) {
      throw new Refused(
          400,
          "\"" + name + "\" does not support " + (chat.prompt().isEmpty() ? "chat" : "generate"));
    } else if ((chat.think().orElse(false) || !chat.thinkLevel().isEmpty())
        && effective.lacks("thinking")) {
      throw new Refused(400, "\"" + name + "\" does not support thinking");
    } else if (!chat.tools().isEmpty() && effective.lacks("tools")) {
      throw new Refused(400, model.name() + " does not support tools");
    } else if (!chat.suffix().isEmpty() && effective.lacks("insert")) {
      throw new Refused(400, model.name() + " does not support insert");
    }
  }

  /** Drops the oldest messages until the rest fit. System messages and the last one always stay. */
  private List<Message> fit(List<Message> conversation, Request request) {
    int excess = conversation.size() - script.mostMessages();
    if (excess > 0 && !request.flag("truncate", true)) {
      // From 0.30 Ollama's refusal has a count of tokens, which would be made up here.
      throw new Refused(400, "the input length exceeds the context length");
    }
    List<Message> kept = new ArrayList<>();
    for (int i = 0; i < conversation.size(); i++) {
      Message message = conversation.get(i);
      if (excess > 0 && message.role() != Role.SYSTEM && i < conversation.size() - 1) {
        excess--;
      } else {
        kept.add(message);
      }
    }
    return kept;
  }

  /**
   * Whether the rule trim is only asking if a shorter chat would fit. That must not use up the
   * script.
   */
  private boolean isProbe(Request request, StoredModel model) {
    return script.mostMessages() < Integer.MAX_VALUE
        && !request.flag("truncate", true)
        && request.json().at("/options/num_predict").asInt() == 1
        && model.effective().values().get(Parameter.NUM_PREDICT).orElse(0) != 1;
  }

  private static RecordedChat.Prompt render(StoredModel model, Chat chat, List<Message> messages) {
    try {
      return new RecordedChat.Prompt(Specs.render(model.spec(), chat, messages), "");
    } catch (TemplateException e) {
      PromptSource source = model.effective().promptSource();
      if (source == PromptSource.TEMPLATE || !chat.template().isEmpty()) {
        throw new Refused(500, "template: " + e.getMessage());
      }
      return new RecordedChat.Prompt(
          null,
          switch (source) {
            case RENDERER -> "a RENDERER builds it inside Ollama";
            case JINJA -> "the Jinja template in the weights builds it inside Ollama";
            case TEMPLATE, UNKNOWN -> "the lock does not show which template Ollama would use";
          });
    }
  }
}
