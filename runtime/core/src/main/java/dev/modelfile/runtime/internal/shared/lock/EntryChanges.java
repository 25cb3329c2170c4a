package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Tool;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.Values;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says how two descriptions of one base differ. */
public final class EntryChanges {
  /** Its tool shows the one way in which versions run the same template differently. */
  private static final Chat SAMPLE =
      Chat.builder().user("Hi").tool(Tool.builder("tool").build()).build();

  private EntryChanges() {}

  /** Says how a server's base is not the locked one, to follow its name. It is empty if it is. */
  public static String mismatch(Base locked, Base onServer) {
    if (!locked.facts().digest().equals(onServer.facts().digest())) {
      return "is not the locked one";
    }
    // The newer description stands, so locking again could not mend what an older server does.
    return !locked.seenOn().isNewerThan(onServer.seenOn()) && changePrompts(locked, onServer)
        ? "gets another prompt than on Ollama " + locked.seenOn() + ", where it was locked"
        : "";
  }

  /**
   * Whether the servers that gave them build different prompts for a model that only names the
   * base.
   */
  static boolean changePrompts(Base one, Base other) {
    return !promptFactsOf(one).equals(promptFactsOf(other));
  }

  private static List<Object> promptFactsOf(Base base) {
    Effective model = new Effective(Values.NONE, null, base, base.seenOn(), null);
    Program template = model.template();
    String prompt;
    try {
      prompt =
          template == null
              ? ""
              : template.render(SAMPLE, SAMPLE.messages(), model.habits(), Budget.trial());
    } catch (TemplateError failure) {
      prompt = failure.problem();
    }
    return List.of(
        model.promptSource(), prompt, model.jinja(), base.values().texts(), model.messages());
  }

  /** Returns the facts that differ, as in {@code ": system, template changed"}, or empty text. */
  static String describe(BaseModel old, BaseModel base) {
    Map<String, Object> changed = factsOf(base);
    changed.entrySet().removeAll(factsOf(old).entrySet());
    return changed.isEmpty() ? "" : ": " + String.join(", ", changed.keySet()) + " changed";
  }

  private static Map<String, Object> factsOf(BaseModel base) {
    Map<String, Object> facts = new TreeMap<>();
    facts.put("architecture", List.of(base.architecture(), base.format()));
    facts.put("capabilities", base.capabilities());
    facts.put("context length", base.contextLength());
    facts.put("messages", base.messages());
    facts.put("parameters", List.of(base.parameters(), base.samplingDefaults()));
    facts.put("parser", base.parser());
    facts.put("renderer", base.renderer());
    facts.put("system", base.system());
    facts.put("template", List.of(base.template(), base.chatTemplate()));
    facts.put("tokens", List.of(base.specialTokens(), base.endTokens(), base.addedBos()));
    return facts;
  }
}
