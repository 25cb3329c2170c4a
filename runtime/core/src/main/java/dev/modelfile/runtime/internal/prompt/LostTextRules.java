package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.List;
import java.util.Set;

/** Do the system prompt, the examples and the user's text all reach the model? */
final class LostTextRules {
  private static final int MOST_EXAMPLES = 8;
  private static final String EXAMPLE = "TrialExample";

  private final Review review;
  private final Samples samples;

  LostTextRules(Review review, Samples samples) {
    this.review = review;
    this.samples = samples;
  }

  void checkSystem() {
    Instruction system = review.own(Keyword.SYSTEM.id());
    Instruction template = review.ownTemplate();
    Instruction blamed = system != null ? system : template;
    if (blamed == null
        || review.model().text(Keyword.SYSTEM).isEmpty()
        || !samples.neverHas(Samples.SYSTEM)) {
      return;
    }
    String problem =
        system == null
            ? "this TEMPLATE never puts the base's SYSTEM text in the prompt"
            : whose() + " never puts this SYSTEM text in the prompt";
    String fix =
        template == null
            ? "Add a TEMPLATE that prints {{ .System }}, or put the text in a first MESSAGE from"
                + " the user."
            : howToPrint(
                "{{ .System }}",
                "Print {{ .System }}, or the .Content of system messages.",
                samples.template().names("system"));
    review.report(Code.SYSTEM_UNUSED, blamed.keywordSpan(), problem, fix);
  }

  void checkQuestion() {
    Instruction template = review.ownTemplate();
    if (template == null || !samples.neverHas(Samples.QUESTION)) {
      return;
    }
    review.report(
        Code.PROMPT_UNUSED,
        template.keywordSpan(),
        "this TEMPLATE never puts the user's text in the prompt",
        howToPrint(
            "{{ .Prompt }}", "Print the .Content of user messages.", template.valueHas(".Prompt")));
  }

  private String howToPrint(String action, String withMessages, boolean isNamed) {
    Set<String> neverTrue = review.verdict().unknownTests();
    if (isNamed && !neverTrue.isEmpty()) {
      String test = neverTrue.iterator().next();
      return "Ollama never sets ."
          + test
          + ", so nothing under a test of it is printed. Remove the test of ."
          + test
          + ".";
    }
    if (samples.seesMessages()) {
      return withMessages;
    }
    return "Print "
        + action
        + (samples.template().names("response")
            ? " before {{ .Response }}."
            : " where the model expects it.");
  }

  /** Renders the file's first examples, in their own roles, before a question. */
  void checkExamples(boolean losesSystem) {
    if (review.own(Instruction.MESSAGES) == null) {
      return;
    }
    List<Message> examples = review.model().messages();
    int count = Math.min(examples.size(), MOST_EXAMPLES);
    Chat.Builder chat =
        review.model().text(Keyword.SYSTEM).isEmpty() ? Chat.builder() : samples.start();
    for (int i = 0; i < count; i++) {
      chat.message(Message.of(examples.get(i).role(), placeholder(i)));
    }
    String prompt = samples.render(chat.user(Samples.QUESTION).build());
    List<Instruction> lines = review.lines(Keyword.MESSAGE, "", count + 1);
    // A line with an error gave no example, and the two lists would not be in step.
    if (prompt == null || !prompt.contains(Samples.QUESTION) || review.diagnostics().hasErrors()) {
      return;
    }
    for (int i = 0; i < count; i++) {
      Role role = examples.get(i).role();
      if (!prompt.contains(placeholder(i)) && !(losesSystem && role == Role.SYSTEM)) {
        review.report(
            Code.MESSAGE_UNUSED,
            lines.get(i).keywordSpan(),
            whose()
                + " leaves this MESSAGE out of the prompt: "
                + Samples.show(prompt.replaceAll(EXAMPLE + ".", "{example}")),
            (review.ownTemplate() == null ? "Add a TEMPLATE that prints" : "Print")
                + " the .Content of every "
                + role.id()
                + " message in a range over .Messages, or delete the MESSAGE.");
        return;
      }
    }
  }

  private static String placeholder(int index) {
    return EXAMPLE + (char) ('A' + index);
  }

  private String whose() {
    return review.ownTemplate() == null ? "the base's template" : "the TEMPLATE";
  }
}
