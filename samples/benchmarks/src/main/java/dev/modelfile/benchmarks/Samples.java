package dev.modelfile.benchmarks;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Role;

/** Modelfiles and chats of the usual size, and multiples of it. */
final class Samples {
  static final String CHATML =
      "{{ range .Messages }}<|im_start|>{{ .Role }}\n"
          + "{{ .Content }}<|im_end|>\n"
          + "{{ end }}<|im_start|>assistant\n";

  private static final String HEAD =
      """
      # The assistant at the library's front desk
      FROM llama3.2:3b

      # Sampling
      PARAMETER temperature 0.7
      PARAMETER top_p 0.9
      PARAMETER top_k 40
      PARAMETER num_ctx 8192
      PARAMETER repeat_penalty 1.1
      PARAMETER stop "<|im_start|>"
      PARAMETER stop "<|im_end|>"

      """;
  private static final String SYSTEM =
      """
      You help readers find books in the city library.
      Keep replies short, and name the shelf when you know it.
      If a book is on loan, say when it is due back.
      Never give out the name of the reader who has it.
      """;
  private static final String EXAMPLES =
      """
      MESSAGE user Do you have the second volume of the letters?
      MESSAGE assistant It is on loan until Friday. Shall I reserve it for you?
      MESSAGE user Yes please, and where do I find the third?
      MESSAGE assistant Upstairs on shelf 12, beside the diaries.
      """;

  private Samples() {}

  static String modelfile(int scale) {
    return HEAD + "SYSTEM \"\"\"" + SYSTEM.repeat(scale) + "\"\"\"\n\n" + EXAMPLES.repeat(scale);
  }

  /** Grows the template too, by a branch that is checked but never taken. */
  static String modelfileWithTemplate(int scale) {
    return modelfile(scale)
        + "TEMPLATE \"\"\""
        + "{{ if eq .ThinkLevel \"high\" }}Think hard.{{ end }}".repeat(scale)
        + CHATML
        + "\"\"\"\n";
  }

  /** One value that is all quotes and line ends, on which Ollama's own parser is quadratic. */
  static String quotes(int scale) {
    return "FROM llama3.2\nSYSTEM \"\"\""
        + "Say \"yes\" or \"no\"\n".repeat(40 * scale)
        + "\"\"\"\n";
  }

  static Chat chat(int messages) {
    Chat.Builder chat = Chat.builder().system("You help readers find books in the city library.");
    for (int turn = 1; turn < messages; turn++) {
      chat.message(
          Message.of(
              turn % 2 == 1 ? Role.USER : Role.ASSISTANT,
              "Turn "
                  + turn
                  + ": the second volume is on loan until Friday, and the third is on the shelf"
                  + " upstairs."));
    }
    return chat.build();
  }
}
