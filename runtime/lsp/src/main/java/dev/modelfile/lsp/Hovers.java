package dev.modelfile.lsp;

import dev.modelfile.Chat;
import dev.modelfile.Origin;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.PromptTemplate;
import dev.modelfile.runtime.TemplateException;
import dev.modelfile.runtime.internal.shared.editor.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** Explains the word at a place. */
final class Hovers {
  private static final Chat SAMPLE =
      Chat.builder()
          .user("Hello")
          .assistant("Hello! How can I help?")
          .user("Tell me a joke.")
          .build();

  private final Document document;
  private final Checker checker;
  private final Markup markup;
  private final Outline outline;
  private final List<String> paragraphs = new ArrayList<>();

  private Hovers(Document document, Checker checker, Markup markup) {
    this.markup = markup;
    this.document = document;
    this.checker = checker;
    this.outline = Outline.of(document.text());
  }

  static @Nullable Hover at(Position position, Document document, Checker checker, Markup markup) {
    Hovers hovers = new Hovers(document, checker, markup);
    return hovers.outline.partAt(document.offset(position)).map(hovers::explain).orElse(null);
  }

  private @Nullable Hover explain(Outline.Part part) {
    if (part.kind() == Outline.Kind.FIELD) {
      explainField(part);
    } else if (part.instruction().equals("PARAMETER") && part.kind() != Outline.Kind.INSTRUCTION) {
      Parameter.named(part.name()).ifPresent(this::explainParameter);
    } else if (part.kind() == Outline.Kind.INSTRUCTION) {
      paragraphs.add(markup.strong(part.instruction()));
      paragraphs.add(Descriptions.ofInstruction(part.instruction()));
      if (part.instruction().equals("TEMPLATE")) {
        showPrompt();
      }
    }
    if (paragraphs.isEmpty()) {
      return null;
    }
    MarkupContent content = new MarkupContent(markup.kind(), String.join("\n\n", paragraphs));
    return new Hover(content, document.range(part.start(), part.end()));
  }

  private void explainField(Outline.Part field) {
    String written = outline.textOf(field);
    String type = outline.fieldsFor(field).get(written.substring(1));
    if (type != null) {
      paragraphs.add(markup.code(written) + ": " + type);
    }
  }

  private void explainParameter(Parameter<?> parameter) {
    paragraphs.add(markup.code(parameter.name()) + ": " + Descriptions.typeOf(parameter));
    paragraphs.add(parameter.description());
    paragraphs.add(
        parameter
            .defaultValue()
            .map(value -> "Ollama's default: " + show(value))
            .orElse("It has no fixed default."));
    withOnlyFrom()
        .map(ModelSpec::effective)
        .filter(model -> model.origin(parameter.name()).equals(Optional.of(Origin.BASE)))
        .map(model -> model.values().get(parameter.name()))
        .ifPresent(
            value -> paragraphs.add("Inherited from the base, unless set here: " + show(value)));
  }

  private String show(Object value) {
    List<?> values = value instanceof List<?> list ? list : List.of(value);
    return values.stream()
        .map(each -> markup.code(each.toString()))
        .collect(Collectors.joining(", "));
  }

  /**
   * Returns the file cut down to its FROM, which shows the base even while other lines are wrong.
   */
  private Optional<ModelSpec> withOnlyFrom() {
    return outline
        .valueOf("FROM")
        .flatMap(from -> checker.check("FROM \"" + from + "\"", document).spec());
  }

  private void showPrompt() {
    try {
      Optional<ModelSpec> spec = checker.check(document).spec();
      String prompt;
      if (spec.isPresent()) {
        prompt = spec.get().render(SAMPLE);
        paragraphs.add("The prompt for a sample chat:");
      } else {
        prompt =
            PromptTemplate.parse(outline.valueOf("TEMPLATE").orElse("").replace("\r\n", "\n"))
                .render(SAMPLE);
        paragraphs.add(
            "The prompt for a sample chat, from the template alone, since the file has an error:");
      }
      paragraphs.add(markup.block(prompt));
    } catch (TemplateException | ModelfileException noPrompt) {
      paragraphs.add("There is no sample prompt:");
      paragraphs.add(markup.block(String.valueOf(noPrompt.getMessage())));
    }
  }
}
