package com.example.quickstart;

import dev.modelfile.Chat;

/** Prints values from the Modelfile, a changed copy of one, and a prompt. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.out.println(describe());
  }

  static String describe() {
    Support support = SupportModelfile.get();
    Support colder = SupportModelfile.builder().temperature(0.1).build();
    String prompt =
        SupportModelfile.get().render(Chat.builder().user("Where is order 17?").build());

    return String.join(
        "\n",
        "Base: "
            + SupportModelfile.FROM
            + ", with a window of "
            + SupportModelfile.NUM_CTX
            + " tokens",
        "System: " + support.system(),
        "Temperature: " + support.temperature() + ", and " + colder.temperature() + " in a copy",
        "Prompt:",
        prompt);
  }
}
