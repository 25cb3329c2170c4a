package dev.modelfile.runtime;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.template.render.Conversation;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Go template that turns a chat into a prompt, exactly as Ollama does.
 *
 * <pre>{@code
 * PromptTemplate template = PromptTemplate.parse("{{ range .Messages }}{{ .Role }}: {{ .Content }}{{ end }}");
 * String prompt = template.render(Chat.builder().user("Hi").build());   // "user: Hi"
 * }</pre>
 */
public final class PromptTemplate {
  /** What Ollama uses for a model that has no template: {@code {{ .Prompt }}}. */
  public static final PromptTemplate DEFAULT = parse("{{ .Prompt }}");

  private final Program program;
  private final Span span;

  PromptTemplate(Program program, Span span) {
    this.program = program;
    this.span = span;
  }

  /**
   * Parses a template. To have its types checked too, put it in a Modelfile.
   *
   * @throws TemplateException if Ollama would refuse it
   */
  public static PromptTemplate parse(String source) {
    Span span = Source.exact("template", source).span(0, source.length());
    try {
      return new PromptTemplate(Program.of(source), span);
    } catch (TemplateError error) {
      throw TemplateException.of(error, span);
    }
  }

  /**
   * Renders the chat alone. {@link ModelSpec#render(Chat)} also adds a Modelfile's own messages.
   *
   * @throws TemplateException if the template fails on this chat, or passes a limit
   */
  public String render(Chat chat) {
    return render(chat, Conversation.of(chat, "", List.of()), ServerHabits.NONE);
  }

  String render(Chat chat, List<Message> messages, ServerHabits habits) {
    if (chat.isRaw()) {
      return chat.prompt();
    }
    return (chat.template().isEmpty() ? this : parse(chat.template())).run(chat, messages, habits);
  }

  private String run(Chat chat, List<Message> messages, ServerHabits habits) {
    try {
      return program.render(chat, messages, habits, Budget.full());
    } catch (TemplateError error) {
      throw TemplateException.of(error, span);
    }
  }

  /** Returns what Ollama infers that a model with this template can do. */
  public Set<Capability> capabilities() {
    return program.capabilities();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PromptTemplate that && program.source().equals(that.program.source());
  }

  @Override
  public int hashCode() {
    return program.source().hashCode();
  }

  /** Returns the template's text. */
  @Override
  public String toString() {
    return program.source();
  }
}
