package com.example.langchain4j;

import dev.langchain4j.model.chat.ChatModel;
import dev.modelfile.Modelfile;
import dev.modelfile.langchain4j.LangChain4jAdapter;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;

/** Puts the model on the server that OLLAMA_HOST names, and asks it a question. */
@Modelfile(resource = "support.Modelfile", className = "SupportModel")
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.out.println(ask(OllamaClient.fromEnvironment(), "How do I return a parcel?"));
  }

  static String ask(OllamaClient ollama, String question) {
    ModelSpec spec = SupportModel.get().spec();
    ollama.ensure("support", spec);

    ChatModel model =
        LangChain4jAdapter.chatModel("support", spec).baseUrl(ollama.uri().toString()).build();
    return model.chat(question);
  }
}
