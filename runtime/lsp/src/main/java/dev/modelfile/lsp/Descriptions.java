package dev.modelfile.lsp;

import dev.modelfile.Parameter;

/** Words for instructions and types. A parameter's own description is in {@link Parameter}. */
final class Descriptions {
  private Descriptions() {}

  static String ofInstruction(String keyword) {
    return switch (keyword) {
      case "FROM" -> "The base model's name, or a path to weights.";
      case "SYSTEM" -> "The system prompt, for a chat that brings none of its own.";
      case "TEMPLATE" -> "The Go template that turns a chat into the model's prompt.";
      case "PARAMETER" -> "Sets how the model runs or samples.";
      case "MESSAGE" -> "An example message, which comes before every chat.";
      case "ADAPTER" -> "A path to a LoRA adapter.";
      case "DRAFT" -> "A path to a small model that proposes tokens for this one to check.";
      case "LICENSE" -> "The text or name of the licence.";
      case "RENDERER" -> "One of Ollama's built-in prompt builders, in place of a template.";
      case "PARSER" ->
          "One of Ollama's built-in parsers, which finds tool calls and thinking in a reply.";
      case "REQUIRES" -> "The oldest version of Ollama that will do.";
      case "CAPABILITY" -> "Declares something that the model can do.";
      default -> "";
    };
  }

  static String typeOf(Parameter<?> parameter) {
    Class<?> type = parameter.type();
    if (type == Integer.class) {
      return "integer";
    } else if (type == Double.class) {
      return "float";
    }
    return type == Boolean.class ? "boolean" : "text, one for each line";
  }
}
