package com.example.langchain4j;

import dev.modelfile.Modelfile;
import dev.modelfile.langchain4j.LangChain4jAdapter;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.OllamaClient;

/** Puts the model on the server that OLLAMA_HOST names, and asks it a question. */
@Modelfile(resource = "support.Modelfile", className = "SupportModel")
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.out.println(ask(OllamaClient.fromEnvironment(), "How do I return a parcel?"));
  }

  static String ask(OllamaClient ollama, String question) {
    ChatRules rules = ChatRules.of("support", SupportModel.get().spec()).pinnedOn(ollama);
    return LangChain4jAdapter.chatModel(rules).build().chat(question);
  }
}
